// @ts-check
// Downloads, and the comparison of two PDFs.
import { byId, make } from "../../src/viewer/page/common.js";
import { shownSection } from "./chart.js";
import { askApart, engine } from "./engine.js";
import { clearError, notify, reporting } from "./notices.js";
import { project } from "./project.js";

/** @import { OutputFormat, PieceKind } from "../protocol.js" */
/** @import { ReplyOf } from "../../src/viewer/page/backend.js" */
/** @typedef {ReplyOf<"file"> & import("./engine.js").Parts} Made */

/** A browser may read the file some time after the click. */
const DOWNLOAD_LIFE_MS = 60_000;
/** @param {string} id @returns {HTMLDialogElement} */
const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));
/** @param {string} id @returns {HTMLInputElement} */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Made} reply @returns {string} */
const addressOf = ({ media_type, parts }) => URL.createObjectURL(new Blob(parts, { type: media_type }));

/** The notes tell of what is wrong in the file, which nobody could see in it.
 * @param {Made} reply @param {string} name @returns {void} */
function save(reply, name = reply.name) {
  const href = addressOf(reply);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
  if (reply.notes.length) notify([`${name} is downloaded, but please check this:`, ...reply.notes], { isError: true });
  else clearError();
}

/** @param {OutputFormat} format @param {PieceKind | null} only @returns {Promise<void>} */
const download = async (format, only = null) => save(await askApart({ ask: "download", name: project.name, format, only }));

/** @returns {Promise<void>} */
async function downloadSection() {
  const section = shownSection;
  if (!byId("status").hidden || !section) throw new Error("The pages in view are not up to date. Mend the problem first.");
  save(await engine.ask({ ask: "pdf", section: section.id }), section.file);
}

/** @returns {Promise<void>} */
async function compare() {
  const files = ["old-pdf", "new-pdf"].flatMap((id) => [...(field(id).files ?? [])]);
  const parts = await Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
  const href = addressOf(await askApart({ ask: "compare", paths: files.map((file) => file.name) }, parts));
  URL.revokeObjectURL(byId("save-report").getAttribute("href") ?? "");
  byId("save-report").setAttribute("href", href);
  // The report holds text from the PDFs, so it gets no access to this page or its storage.
  byId("report").replaceChildren(make("iframe", { title: "The differences", sandbox: "allow-scripts", src: href }));
  dialog("report-dialog").showModal();
}

/** @type {Record<string, () => Promise<void>>} */
const ACTIONS = {
  "download-pdf": () => download("pdf"),
  "download-section": downloadSection,
  "download-pieces": () => download(/** @type {OutputFormat} */ (field("piece-format").value), /** @type {PieceKind} */ (field("piece-kind").value)),
  "download-properties": () => download("ucd"),
  "download-font": () => download("font"),
  "download-spreadsheet": () => download("csv"),
  "download-names-list": () => download("nameslist"),
  "download-project": async () => save(await askApart({ ask: "zip", name: project.name })),
};

for (const [id, act] of Object.entries(ACTIONS)) byId(id).addEventListener("click", reporting(act));
for (const name of ["downloads", "compare"]) byId(`show-${name}`).addEventListener("click", () => dialog(`${name}-dialog`).showModal());
byId("compare-form").addEventListener("submit", (event) => event.submitter?.id === "compare" && reporting(compare)());
