// @ts-check
// The list of blocks, the box for trying text, and the problems.
import { backend } from "./backend.js";
import { byId, make, makeButton, makeImage, turns } from "./common.js";

/** @import { Problem, Section } from "../../../web/protocol.js" */

const sample = /** @type {HTMLInputElement} */ (byId("sample"));
const direction = /** @type {HTMLSelectElement} */ (byId("direction"));
const blockFilter = /** @type {HTMLInputElement} */ (byId("block-filter"));
const [shapingTurn, problemsTurn] = [turns(), turns()];
/** Problems that a broken save brought up go away again when it is mended. */
let hasOpenedItself = false;

/** @param {"blocks" | "shaper" | "problems"} name @param {boolean} [isOpen] @returns {void} */
export function toggle(name, isOpen) {
  const button = byId(`toggle-${name}`);
  const open = isOpen ?? button.getAttribute("aria-expanded") !== "true";
  button.setAttribute("aria-expanded", String(open));
  if (name === "blocks") byId("blocks-panel").classList.toggle("open", open);
  else byId(name).hidden = !open;
  if (open && isOpen === undefined) ({ blocks: blockFilter, shaper: sample, problems: byId("problems") })[name].focus();
}

/** @param {Section[]} sections @returns {void} */
export function listBlocks(sections) {
  const links = sections.map(({ id, name, range }) =>
    make("a", { href: `#block=${id}`, "data-id": id, tabindex: "-1" }, make("span", { class: "code" }, range?.[0] ?? ""), name),
  );
  byId("blocks").replaceChildren(...links);
  filterBlocks();
}

/** @param {string} id @returns {void} */
export function markBlock(id) {
  for (const link of byId("blocks").querySelectorAll("a")) {
    link.setAttribute("aria-current", String(link.dataset.id === id));
    if (link.dataset.id === id) link.scrollIntoView({ block: "nearest" });
  }
}

/** @returns {void} */
function filterBlocks() {
  for (const link of byId("blocks").querySelectorAll("a")) {
    link.hidden = !link.textContent?.toLowerCase().includes(blockFilter.value.trim().toLowerCase());
  }
}

/** @returns {Promise<void>} */
export async function shape() {
  const isLatest = shapingTurn();
  const [text, right_to_left] = [[...sample.value].slice(0, 2000).join(""), { ltr: false, rtl: true }[direction.value] ?? null];
  const image = makeImage({ id: "shaped", alt: "The shaped text", hidden: "" });
  if (sample.value.trim()) image.hidden = await backend.draw(image, { ask: "shaped", text, right_to_left }).then(() => false, () => true);
  if (isLatest()) byId("shaped").replaceWith(image);
}

/** As a code, unless characters have been typed. @param {string} code @param {string} character @returns {void} */
export function addToSample(code, character) {
  const isCodes = /^(\s*(U\+)?[0-9A-FXY]{4,6})*\s*$/i.test(sample.value);
  sample.value = isCodes ? `${sample.value.trim()} ${code}`.trim() : sample.value + character;
  toggle("shaper", true);
  shape();
}

/** A place in a file, which leads to its line if there is an editor.
 * @param {string} label @param {string} name @param {number} line @returns {HTMLElement | string} */
export function placeLink(label, name, line) {
  const { goToLine } = backend;
  return goToLine && line ? makeButton(label, () => goToLine(name, line, true), { class: "link" }) : label;
}

/** @param {Problem} found @returns {HTMLElement} */
function problem({ diagnostic: { severity, code, file, line, sheet, cell, message }, source }) {
  const where = cell ? `${file}, ${sheet ? `sheet ${sheet}, ` : ""}cell ${cell}` : line ? `${file}:${line}` : file;
  const place = make("p", { class: "code" }, placeLink(where, sheet ? `${file}[${sheet}]` : file, line), ` · ${code}`);
  return make("div", {}, make("p", {}, make("b", { class: severity }, `${severity}: `), message), place, source && make("pre", {}, source));
}

/** @param {boolean} isOutdated @returns {Promise<void>} */
export async function showProblems(isOutdated) {
  const isLatest = problemsTurn();
  const { failure, count, problems } = await backend.ask({ ask: "problems" });
  if (!isLatest()) return;
  const total = count + Number(Boolean(failure));
  const remark = total === 0 ? "Nothing to mend." : count > problems.length && `and ${count - problems.length} more`;
  byId("problems").replaceChildren(
    failure ? make("div", {}, make("p", {}, make("b", { class: "error" }, "error: "), failure)) : "",
    ...problems.map(problem),
    remark ? make("div", { class: "quiet" }, remark) : "",
  );
  const button = byId("toggle-problems");
  button.textContent = total === 1 ? "1 problem" : `${total || "No"} problems`;
  button.dataset.worst = failure ? "error" : (problems[0]?.diagnostic.severity ?? "");
  if (isOutdated && byId("problems").hidden) {
    toggle("problems", true);
    hasOpenedItself = true;
  } else if (!isOutdated && hasOpenedItself) {
    toggle("problems", false);
    hasOpenedItself = false;
  }
}

for (const name of /** @type {const} */ (["blocks", "shaper", "problems"])) byId(`toggle-${name}`).addEventListener("click", () => toggle(name));
sample.addEventListener("input", shape);
direction.addEventListener("change", shape);
blockFilter.addEventListener("input", filterBlocks);
byId("blocks").addEventListener("click", () => {
  toggle("blocks", false);
  byId("pages").focus();
});
byId("blocks-panel").addEventListener("keydown", (event) => {
  const links = [...byId("blocks").querySelectorAll("a")].filter((link) => !link.hidden);
  const focused = links.findIndex((link) => link === event.target);
  const current = Math.max(0, links.findIndex((link) => link.ariaCurrent === "true"));
  if (event.key === "ArrowDown") links[focused < 0 ? current : focused + 1]?.focus();
  else if (event.key === "ArrowUp") (links[focused - 1] ?? blockFilter).focus();
  else if (event.key === "Enter" && focused < 0) links[0]?.click();
  else return;
  event.preventDefault();
});
