// @ts-check
// Keeps projects in the browser's IndexedDB. docs/architecture.md describes the format.

/**
 * @typedef {{format: number, id: string, name: string, revision: number}} ProjectRecord
 * @typedef {{project: string, path: string, bytes: Uint8Array<ArrayBuffer>, revision: number}} FileRecord
 */

const FORMAT = 1;
const NEWER = "A newer codechart stored this work, so it is left as it is. Go online, and reload the page.";
/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error?.name === "VersionError" ? new Error(NEWER) : request.error);
  });
}

/** @returns {Promise<IDBDatabase>} */
async function openDatabase() {
  const request = indexedDB.open("codechart", FORMAT);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("projects", { keyPath: "id" });
    request.result.createObjectStore("files", { keyPath: ["project", "path"] });
  };
  const opened = await resultOf(request);
  opened.onversionchange = opened.onclose = () => {
    opened.close();
    database = undefined;
  };
  return opened;
}

/** @template T @param {IDBTransactionMode} mode @param {(projects: IDBObjectStore, files: IDBObjectStore) => Promise<T>} work
 * @returns {Promise<T>} */
async function inTransaction(mode, work) {
  const transaction = (await (database ??= openDatabase())).transaction(["projects", "files"], mode);
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  return (await Promise.all([work(transaction.objectStore("projects"), transaction.objectStore("files")), done]))[0];
}

/** An array sorts after every text. @param {string} id @returns {IDBKeyRange} */
const filesOf = (id) => IDBKeyRange.bound([id, ""], [id, []]);

/** @param {IDBObjectStore} projects @param {string} id @returns {Promise<ProjectRecord | undefined>} */
async function recordOf(projects, id) {
  const record = await resultOf(projects.get(id));
  if (record && record.format !== FORMAT) throw new Error(NEWER);
  return record;
}

/** @returns {Promise<ProjectRecord[]>} */
export const listProjects = () => inTransaction("readonly", (projects) => resultOf(projects.getAll()));

/** @param {string} id @returns {Promise<{record: ProjectRecord, files: FileRecord[]} | undefined>} */
export function readProject(id) {
  return inTransaction("readonly", async (projects, files) => {
    const record = await recordOf(projects, id);
    return record && { record, files: await resultOf(files.getAll(filesOf(id))) };
  });
}

/**
 * Stores the `changed` paths as the next revision. Resolves to false, and stores nothing, if another tab has been first.
 * @param {{id: string, name: string, revision: number, files: Map<string, Uint8Array>}} project @param {string[]} changed
 * @returns {Promise<boolean>}
 */
export function writeProject(project, changed) {
  const { id, name } = project;
  return inTransaction("readwrite", async (projects, files) => {
    const [stored, revision] = [await recordOf(projects, id), project.revision + 1];
    if (stored && stored.revision !== project.revision) return false;
    projects.put({ format: FORMAT, id, name, revision });
    for (const path of stored ? changed : project.files.keys()) {
      const bytes = project.files.get(path);
      if (bytes) files.put({ project: id, path, bytes, revision });
      else files.delete([id, path]);
    }
    return true;
  });
}

/** @param {string} id @returns {Promise<void>} */
export function deleteProject(id) {
  return inTransaction("readwrite", async (projects, files) => {
    projects.delete(id);
    files.delete(filesOf(id));
  });
}
