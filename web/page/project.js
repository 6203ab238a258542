// @ts-check
// The open project. Each change is stored at once, and other tabs that show the same project follow it.
import { messageOf } from "../../src/viewer/page/common.js";
import { notify, showStorageFault } from "./notices.js";
import { listProjects, readProject, writeProject } from "./store.js";

/**
 * @typedef {Map<string, Uint8Array<ArrayBuffer>>} Files
 * @typedef {{id: string, name: string, revision: number, files: Files}} Project `revision` is 0 until it is stored.
 * @typedef {{paths: string[], isOtherProject: boolean, isTyped: boolean}} Change
 */

/** `version` goes up with every change in this tab. @type {Project & {version: number}} */
export const project = { id: "", name: "", revision: 0, files: new Map(), version: 0 };
/** @type {((change: Change) => void)[]} */
const listeners = [];
/** @type {(() => void)[]} */
const listListeners = [];
const otherTabs = new BroadcastChannel("codechart");
/** The paths whose last change is not stored yet. @type {Set<string>} */
const unsaved = new Set();
/** @type {Promise<void> | undefined} */
let saving;
/** The version at which this project was opened. */
let openedVersion = 0;

/** `crypto.randomUUID` needs HTTPS. @returns {string} */
export const uniqueId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");
/** @param {(change: Change) => void} listener @returns {void} */
export const onChange = (listener) => void listeners.push(listener);
/** @param {() => void} listener called when a project is opened, or first stored in any tab @returns {void} */
export const onListChange = (listener) => void listListeners.push(listener);

/** @param {Partial<Change>} change @returns {void} */
export function announce(change) {
  project.version += 1;
  for (const listener of listeners) listener({ paths: [], isOtherProject: false, isTyped: false, ...change });
}

/** @param {Map<string, Uint8Array<ArrayBuffer> | undefined>} files a file without content is removed
 * @param {boolean} isTyped @returns {void} */
export function changeFiles(files, isTyped = false) {
  for (const [path, bytes] of files) {
    if (bytes) project.files.set(path, bytes);
    else project.files.delete(path);
    unsaved.add(path);
  }
  announce({ paths: [...files.keys()], isTyped });
  saving ??= save().finally(() => (saving = undefined));
}

/** @returns {Promise<void>} */
async function save() {
  while (unsaved.size > 0) {
    const paths = [...unsaved];
    unsaved.clear();
    try {
      while (!(await writeProject(project, paths))) await continueAsCopy();
    } catch (error) {
      for (const path of paths) unsaved.add(path);
      return showStorageFault(`This browser cannot keep your work (${messageOf(error)}). Download the project before you leave.`);
    }
    project.revision += 1;
    showStorageFault(null);
    otherTabs.postMessage(project.id);
    if (project.revision === 1) listChanged();
  }
}

/** @returns {Promise<void>} */
async function continueAsCopy() {
  Object.assign(project, { id: uniqueId(), name: await unusedName(project.name), revision: 0 });
  notify([`Another tab changed this project at the same time. Your changes here go on as “${project.name}”.`]);
}

/** @param {string} name @returns {Promise<string>} */
async function unusedName(name) {
  const taken = new Set((await listProjects().catch(() => [])).map((record) => record.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}-${number}`;
  return free;
}

/** @returns {void} */
function listChanged() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem("codechart project", project.id);
  } catch {
    // Without storage, the next visit starts with the sample.
  }
  for (const listener of listListeners) listener();
}

/** The project that this tab had before a reload, or else the last one of any tab. @returns {string | null} */
export function lastProjectId() {
  try {
    return sessionStorage.getItem("codechart project") ?? localStorage.getItem("codechart project");
  } catch {
    return null;
  }
}

/** @param {Project} next @returns {Promise<boolean>} false if the user keeps the present project */
export async function switchTo(next) {
  await saving;
  const isEdited = unsaved.size > 0 && project.version > openedVersion;
  if (isEdited && !confirm(`This browser could not keep your changes to “${project.name}”. Leave them?`)) return false;
  unsaved.clear();
  Object.assign(project, next);
  announce({ paths: [...project.files.keys()], isOtherProject: true });
  openedVersion = project.version;
  listChanged();
  return true;
}

/** @param {string} name @param {Files} files @returns {Promise<void>} */
export async function startProject(name, files) {
  if (!(await switchTo({ id: uniqueId(), name: await unusedName(name), revision: 0, files }))) return;
  for (const path of files.keys()) unsaved.add(path);
  saving ??= save().finally(() => (saving = undefined));
}

/** @param {string} id @returns {Promise<Project | undefined>} */
export async function storedProject(id) {
  await saving;
  const stored = await readProject(id);
  if (!stored) return;
  const { name, revision } = stored.record;
  return { id, name, revision, files: new Map(stored.files.map(({ path, bytes }) => [path, bytes])) };
}

/** Takes what another tab has stored. @returns {Promise<void>} */
async function catchUp() {
  const stored = await readProject(project.id).catch(() => undefined);
  // Changes of this tab are never dropped. Storing them finds the conflict.
  if (!stored || stored.record.id !== project.id || stored.record.revision <= project.revision || saving || unsaved.size) return;
  const [written, kept] = [stored.files.filter((file) => file.revision > project.revision), new Set(stored.files.map((file) => file.path))];
  const removed = [...project.files.keys()].filter((path) => !kept.has(path));
  for (const path of removed) project.files.delete(path);
  for (const { path, bytes } of written) project.files.set(path, bytes);
  project.revision = stored.record.revision;
  announce({ paths: [...written.map((file) => file.path), ...removed] });
}

otherTabs.onmessage = ({ data: id }) => (id === project.id ? catchUp() : listListeners.forEach((listener) => listener()));
// A tab in the background may be frozen, and miss the message.
document.addEventListener("visibilitychange", catchUp);
addEventListener("beforeunload", (event) => (saving || (unsaved.size > 0 && project.version > openedVersion)) && event.preventDefault());
