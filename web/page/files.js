// @ts-check
// The list of the project's files, and what can be done with the project as a whole.
import { byId, make, makeButton } from "../../src/viewer/page/common.js";
import { engine } from "./engine.js";
import { notify, reporting } from "./notices.js";
import { changeWithUndo, openFrom, openProject, sampleOf } from "./opening.js";
import { onChange, project, startProject } from "./project.js";
import { assets, load, openCache } from "./site.js";
import { deleteProject } from "./store.js";
import { openTab } from "./tabs.js";

/** A folder with more files than this is one row. */
const MAX_ROWS_OF_FOLDER = 40;

/** @param {number} bytes @returns {string} */
const sizeOf = (bytes) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

/** @param {string} label a file or a folder @param {string[]} paths @returns {Promise<void>} */
async function remove(label, paths) {
  const { paths: changed, parts } = await engine.ask({ ask: "edit", edit: { remove_file: label } });
  /** @type {Map<string, Uint8Array<ArrayBuffer> | undefined>} */
  const changes = new Map(parts.map((bytes, index) => [changed[index], bytes]));
  for (const path of paths) changes.set(path, undefined);
  changeWithUndo(changes, [`${label} was removed${parts.length ? ", and so were its settings, such as a mapping" : ""}.`]);
}

/** @param {string} label @param {string[]} paths @returns {HTMLElement} */
function removeButton(label, paths) {
  const button = make("button", { type: "button", "aria-label": `Remove ${label}` }, "×");
  // At the second click of a double click, the next file's button may stand here.
  button.addEventListener("click", (event) => event.detail > 1 || reporting(remove)(label, paths));
  return button;
}

/** @param {string} label @param {string[]} paths @returns {HTMLElement} */
function row(label, paths) {
  const isText = paths.length === 1 && !/\.([ot]t[fc]|woff2?|pdf|png|svgz)$/i.test(label);
  const size = sizeOf(paths.reduce((sum, path) => sum + (project.files.get(path)?.length ?? 0), 0));
  return make(
    "li",
    {},
    isText ? makeButton(label, () => openTab({ name: label, path: label }), { class: "link" }) : make("span", {}, label),
    make("span", { class: "quiet" }, paths.length > 1 ? `${paths.length} files, ${size}` : size),
    !label.endsWith("codechart.toml") && removeButton(label, paths),
  );
}

/** @returns {void} */
function listFiles() {
  /** @type {Map<string, string[]>} */
  const folders = new Map();
  for (const path of [...project.files.keys()].sort()) {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    (folders.get(folder) ?? folders.set(folder, []).get(folder))?.push(path);
  }
  const rows = [...folders].flatMap(([folder, paths]) =>
    folder && paths.length > MAX_ROWS_OF_FOLDER ? [row(folder, paths)] : paths.map((path) => row(path, [path])),
  );
  byId("file-list").replaceChildren(...rows);
  byId("delete-project").textContent = sampleOf(project.id) ? "Reset this sample" : "Delete this project";
}

/** @returns {Promise<void>} */
async function discard() {
  const { id, name, files } = project;
  if (!confirm(`${sampleOf(id) ? "Drop your changes to" : "Delete"} “${name}”? The files on your computer stay as they are.`)) return;
  await deleteProject(id);
  await openProject(sampleOf(id) ? id : assets.samples[0].id);
  notify([`“${name}” was ${sampleOf(id) ? "reset" : "deleted"}.`], { undo: reporting(() => startProject(name, files)) });
}

/** @returns {Promise<void>} */
async function keepAllFonts() {
  if (!(await openCache())) throw new Error("A browser keeps a site for use offline only if its address starts with https.");
  const fonts = Object.values(assets.fonts);
  for (const [index, font] of fonts.entries()) {
    byId("kept-fonts").textContent = `Fetching font ${index + 1} of ${fonts.length}…`;
    await load(font);
  }
  byId("kept-fonts").textContent = "All the fonts are kept.";
}

byId("keep-fonts").append(` (${sizeOf(Object.values(assets.fonts).reduce((sum, font) => sum + font.size, 0))})`);
byId("keep-fonts").addEventListener("click", reporting(keepAllFonts));
byId("delete-project").addEventListener("click", reporting(discard));
openFrom(byId("add-files"), "add");
onChange(({ isTyped }) => isTyped || listFiles());
