// @ts-check
// Downloads, and the comparison of two PDFs.
import { byId, make } from "../../src/viewer/page/common.js";
import { shownSection } from "./chart.js";
import { askApart, engine } from "./engine.js";
import { clearError, notify, reporting } from "./notices.js";
import { project } from "./project.js";

/** A browser may read the file some time after the click. */
const DOWNLOAD_LIFE_MS = 60_000;
/** @param {string} id @returns {HTMLDialogElement} */
const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));
/** @param {string} id @returns {HTMLInputElement} */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {import("./engine.js").Reply} reply @returns {string} */
const addressOf = ({ head, parts }) => URL.createObjectURL(new Blob(parts, { type: head.type }));

/** The notes tell of what is wrong in the file, which nobody could see in it.
 * @param {import("./engine.js").Reply} reply @param {string} name @returns {void} */
function save(reply, name = reply.head.name) {
  const href = addressOf(reply);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
  if (reply.head.notes.length) notify([`${name} is downloaded, but please check this:`, ...reply.head.notes], { isError: true });
  else clearError();
}

/** @param {string | object} what @returns {Promise<void>} */
const download = async (what) => save(await askApart({ ask: "download", name: project.name, what }));

/** @returns {Promise<void>} */
async function downloadSection() {
  const { id, file } = shownSection ?? {};
  if (!byId("status").hidden || !id) throw new Error("The pages in view are not up to date. Mend the problem first.");
  save(await engine.ask({ ask: "view", path: `sections/${id}/pdf`, query: {} }), file ?? `${id}.pdf`);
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
  "download-pieces": () => download({ pieces: { kind: field("piece-kind").value, format: field("piece-format").value } }),
  "download-properties": () => download("properties"),
  "download-font": () => download("font"),
  "download-spreadsheet": () => download("spreadsheet"),
  "download-names-list": () => download("names_list"),
  "download-project": async () => save(await askApart({ ask: "zip", name: project.name })),
};

for (const [id, act] of Object.entries(ACTIONS)) byId(id).addEventListener("click", reporting(act));
for (const name of ["downloads", "compare"]) byId(`show-${name}`).addEventListener("click", () => dialog(`${name}-dialog`).showModal());
byId("compare-form").addEventListener("submit", (event) => event.submitter?.id === "compare" && reporting(compare)());
