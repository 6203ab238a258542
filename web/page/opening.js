// @ts-check
// Opens files, samples and stored projects.
import { byId, make, makeButton } from "../../src/viewer/page/common.js";
import { askApart } from "./engine.js";
import { clearError, notify, reporting } from "./notices.js";
import { changeFiles, lastProjectId, onChange, onListChange, project, startProject, storedProject, switchTo } from "./project.js";
import { assets, load } from "./site.js";
import { listProjects } from "./store.js";

/** @import { Intent } from "../protocol.js" */
/** @import { ReplyOf } from "../../src/viewer/page/backend.js" */

/** The limit of the core. A larger file would not fit in its memory. */
const MAX_MIB = 512;
const chooser = /** @type {HTMLSelectElement} */ (byId("projects"));

/** @param {string} id @returns {import("./site.js").Sample | undefined} */
export const sampleOf = (id) => assets.samples.find((sample) => sample.id === id);

/** Stores the files that the core made or changed. @param {ReplyOf<"changes"> & import("./engine.js").Parts} reply @returns {Promise<void>} */
export async function apply({ paths, parts, removed, new_project, notes }) {
  /** @type {import("./project.js").Files} */
  const files = new Map(parts.map((bytes, index) => [paths[index], bytes]));
  if (new_project === null) return changeWithUndo(new Map([...removed.map((path) => /** @type {const} */ ([path, undefined])), ...files]), notes);
  await startProject(new_project, files);
  notify(notes.length ? [`“${project.name}” is open.`, ...notes] : []);
}

/** @param {Map<string, Uint8Array<ArrayBuffer> | undefined>} files @param {string[]} notes @returns {void} */
export function changeWithUndo(files, notes) {
  const [id, before] = [project.id, new Map([...files.keys()].map((path) => [path, project.files.get(path)]))];
  if (files.size > 0) changeFiles(files);
  const undo = () => {
    if (id === project.id && [...files].every(([path, bytes]) => project.files.get(path) === bytes)) changeFiles(before);
    else notify(["This cannot be undone any more, because that would also undo your later changes."], { isError: true });
  };
  notify(notes, { undo: files.size > 0 ? undo : undefined });
}

/** @param {string} question @returns {Promise<Intent | "">} empty if the user cancels */
function askWhere(question) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("where-dialog"));
  [byId("where-question").textContent, dialog.returnValue] = [question, ""];
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(/** @type {Intent} */ (dialog.returnValue)), { once: true }));
}

/** @param {[path: string, file: File][]} files @param {Intent} intent @returns {Promise<void>} */
async function openFiles(files, intent) {
  if (files.reduce((sum, [, file]) => sum + file.size, 0) > MAX_MIB * 2 ** 20) {
    throw new Error(`These files are larger than the limit of ${MAX_MIB} MiB. Leave some out.`);
  }
  const parts = await Promise.all(files.map(async ([, file]) => new Uint8Array(await file.arrayBuffer())));
  const [id, paths] = [project.id, files.map(([path]) => path)];
  const reply = await askApart({ ask: "open", paths, intent: intent === "open" && sampleOf(id) ? "leave-sample" : intent }, parts);
  if (reply.is === "question") {
    const answer = await askWhere(reply.text);
    return answer ? openFiles(files, answer) : undefined;
  }
  if (reply.new_project === null) {
    if (id !== project.id) throw new Error("Another project is open now, so the files were not added. Add them again.");
    reply.notes.unshift(`Added to “${project.name}”: ${paths.length > 3 ? `${paths.length} files` : paths.join(", ")}.`);
  }
  await apply(reply);
}

/** @param {HTMLElement} element a file input @param {Intent} intent @returns {void} */
export function openFrom(element, intent) {
  const input = /** @type {HTMLInputElement} */ (element);
  const open = async () => {
    const files = [...(input.files ?? [])];
    // Without this, choosing the same file again after a save would do nothing.
    input.value = "";
    if (files.length) await openFiles(files.map((file) => [file.name, file]), intent);
  };
  input.addEventListener("change", reporting(open));
}

/** @param {FileSystemEntry} entry @returns {Promise<[string, File][]>} */
async function filesUnder(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((...settle) => /** @type {FileSystemFileEntry} */ (entry).file(...settle))]];
  const [reader, inner] = [/** @type {FileSystemDirectoryEntry} */ (entry).createReader(), /** @type {FileSystemEntry[]} */ ([])];
  // A folder is read a hundred entries at a time.
  for (let some; (some = await new Promise((...settle) => reader.readEntries(...settle))).length; ) inner.push(...some);
  return (await Promise.all(inner.map(filesUnder))).flat();
}

/** @param {DataTransfer} dropped @returns {Promise<void>} */
async function openDropped(dropped) {
  const read = [...dropped.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : /** @type {[string, File][]} */ (file ? [[file.name, file]] : []);
  });
  await openFiles((await Promise.all(read)).flat(), "open");
}

/** A sample is stored only once it is edited. @param {string} id @returns {Promise<void>} */
export async function openProject(id) {
  const [sample, before] = [sampleOf(id), project.id];
  notify([]);
  const stored = await storedProject(id).catch((error) => (sample ? undefined : Promise.reject(error)));
  if (stored) return void (await switchTo(stored));
  if (!sample) throw new Error("This project has been deleted in another tab.");
  const files = await Promise.all(Object.entries(sample.files).map(async ([path, asset]) => /** @type {const} */ ([path, await load(asset)])));
  // The user may have opened other files while the sample was fetched.
  if (project.id !== before) return;
  await switchTo({ id, name: sample.name.toLowerCase(), revision: 0, files: new Map(files) });
}

/** @returns {Promise<void>} */
export async function openLastProject() {
  try {
    await openProject(lastProjectId() ?? assets.samples[0].id);
  } catch (error) {
    await openProject(assets.samples[0].id);
    throw error;
  }
}

/** @returns {Promise<void>} */
async function listChoices() {
  const stored = (await listProjects().catch(() => [])).filter(({ id }) => id !== project.id);
  const options = [project, ...stored].map(({ id, name }) => make("option", { value: id }, sampleOf(id) ? `${name} (sample)` : name));
  chooser.replaceChildren(...options.sort((a, b) => String(a.textContent).localeCompare(String(b.textContent))));
  chooser.value = project.id;
  for (const button of byId("samples").querySelectorAll("button")) button.ariaPressed = String(button.value === project.id);
}

/** @param {DragEvent} event @returns {boolean} */
const hasFiles = (event) => Boolean(event.dataTransfer?.types.includes("Files")) && !document.querySelector("dialog[open]");

byId("samples").append(...assets.samples.map(({ id, name, about }) => makeButton(name, reporting(() => openProject(id)), { value: id, title: about })));
chooser.addEventListener("change", () => reporting(openProject)(chooser.value).then(listChoices));
onListChange(listChoices);
onChange(clearError);
openFrom(byId("open-files"), "open");
addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), (byId("drop-hint").hidden = false)));
addEventListener("dragleave", (event) => event.relatedTarget || (byId("drop-hint").hidden = true));
// The editor would paste the text of a file that is dropped on it.
addEventListener(
  "drop",
  (event) => {
    byId("drop-hint").hidden = true;
    if (!hasFiles(event) || !event.dataTransfer) return;
    event.preventDefault();
    event.stopPropagation();
    reporting(openDropped)(event.dataTransfer);
  },
  { capture: true },
);
