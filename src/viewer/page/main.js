// @ts-check
// The address says what is shown: #U+0394 or #block=0370. Everything else follows from it and from the last save.
import { backend, connect } from "./backend.js";
import { focusCharacter, showCharacter } from "./character.js";
import { byId, messageOf, setStatus, valueOf } from "./common.js";
import { clearPages, neighbour, select, showSection, zoomBy } from "./pages.js";
import { listBlocks, markBlock, shape, showProblems, toggle } from "./panels.js";
import "./search.js";

/** @import { Section } from "../../../web/protocol.js" */

const ZOOM_STEP = 1.25;

/** @type {import("./backend.js").ReplyOf<"state">} */
let state = { is: "state", version: 0, chart: 0, is_outdated: false, title: null, sections: [] };

/** @returns {string | null} */
function selectedCode() {
  const digits = /^#U(?:\+|%2B)([0-9A-FXY]{4,6})$/i.exec(location.hash)?.[1];
  if (digits && /[xy]/i.test(digits)) return digits;
  return digits && valueOf(digits) <= 0x10ffff ? valueOf(digits).toString(16).toUpperCase().padStart(4, "0") : null;
}

/** @returns {Section | undefined} */
function wantedSection() {
  const value = valueOf(selectedCode() ?? "");
  const holder = state.sections.find(({ range }) => range && valueOf(range[0]) <= value && value <= valueOf(range[1]));
  /** @param {string | undefined} id */
  const named = (id) => state.sections.find((section) => section.id === id);
  const stays = location.hash ? named(byId("pages").dataset.section) : undefined;
  return holder ?? named(location.hash.replace("#block=", "")) ?? stays ?? state.sections[0];
}

/** @param {boolean} reveal whether to scroll to the selection @returns {Promise<void>} */
async function show(reveal) {
  const [section, shown] = [wantedSection(), byId("pages").dataset];
  if (!section) {
    clearPages();
    setStatus(state.is_outdated ? "These files make no chart yet. The problem is shown below." : null);
    return void showCharacter(null, "");
  }
  const isSameSection = shown.section === section.id;
  try {
    if (!isSameSection || shown.chart !== String(state.chart)) {
      if (!(await showSection(section.id, state.chart, isSameSection))) return;
      // Back may have been pressed meanwhile, to the section that was then still in view.
      if (wantedSection()?.id !== section.id) return show(reveal);
      markBlock(section.id);
      backend.sectionShown(section);
    }
    const code = selectedCode();
    document.title = `${code ? `U+${code} · ` : ""}${section.name} · codechart`;
    setStatus(state.is_outdated ? backend.outdated : null);
    const source = await showCharacter(code, section.id);
    select(selectedCode(), reveal || !isSameSection);
    if (reveal && source) backend.goToLine?.(source[0], source[1], false);
  } catch (error) {
    setStatus(messageOf(error));
  }
}

/** Shows each new version of the chart. @returns {Promise<void>} */
async function follow() {
  for (;;) {
    try {
      const previous = state;
      state = await backend.nextState();
      if (state.chart !== previous.chart) {
        byId("title").textContent = byId("title").title = state.title ?? "codechart";
        if (JSON.stringify(state.sections) !== JSON.stringify(previous.sections)) listBlocks(state.sections);
      }
      await show(false);
      if (state.chart !== previous.chart) shape();
      // The checks may take longer than the next change takes to arrive.
      showProblems(state.is_outdated).catch((error) => setStatus(messageOf(error)));
    } catch (error) {
      setStatus(messageOf(error));
    }
  }
}

/** Steps are not kept in the history, so that Back goes to where one came from. @param {number} by @returns {void} */
function stepCharacter(by) {
  const code = neighbour(selectedCode(), by);
  if (code) location[selectedCode() ? "replace" : "assign"](`#U+${code}`);
}

/** @param {number} by @returns {void} */
function stepSection(by) {
  const next = state.sections[state.sections.findIndex((section) => section === wantedSection()) + by];
  if (next) location.hash = `block=${next.id}`;
}

const showKeys = () => /** @type {HTMLDialogElement} */ (byId("keys")).showModal();

/** @type {Record<string, () => void>} */
const ANYWHERE = {
  "/": () => /** @type {HTMLInputElement} */ (byId("search")).select(),
  "[": () => stepSection(-1),
  "]": () => stepSection(1),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  0: () => zoomBy(null),
  b: () => (toggle("blocks", true), byId("block-filter").focus()),
  t: () => toggle("shaper"),
  p: () => toggle("problems"),
  "?": showKeys,
};

/** @type {Record<string, () => void>} */
const ON_THE_PAGES = {
  ArrowUp: () => stepCharacter(-1),
  ArrowDown: () => stepCharacter(1),
  ArrowLeft: () => stepCharacter(-16),
  ArrowRight: () => stepCharacter(16),
  Enter: focusCharacter,
};

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  if (key === "Escape") {
    toggle("blocks", false);
    return byId("pages").focus();
  }
  const isTyping = target instanceof Element && target.matches("input, select, [role=textbox]");
  const isOnPages = target === byId("pages") || target === document.body;
  const action = isTyping ? undefined : (ANYWHERE[key] ?? (isOnPages ? ON_THE_PAGES[key] : undefined));
  if (!action) return;
  event.preventDefault();
  action();
});
for (const [id, key] of Object.entries({ "zoom-in": "+", "zoom-out": "-", "zoom-fit": "0", "toggle-keys": "?" })) {
  byId(id).addEventListener("click", ANYWHERE[key]);
}

/** @param {import("./backend.js").Backend} chosen @returns {void} */
export function start(chosen) {
  connect(chosen);
  addEventListener("hashchange", () => show(true));
  byId("pages").focus();
  follow();
}
