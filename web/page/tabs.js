// @ts-check
// The pane beside the pages: a tab for each text of the project, and those of the settings and the files.
import { Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId, makeButton, messageOf, turns } from "../../src/viewer/page/common.js";
import { moveTo, replacing, showMarks, stateOf } from "./editor.js";
import { engine } from "./engine.js";
import { changeFiles, onChange, project } from "./project.js";

/** @import { Mark, Tab } from "../protocol.js" */
/**
 * `start` and `lineEnd` are kept, so that an edit changes no other line.
 * @typedef {{text: string, locked: string | null, start: string, lineEnd: string}} Content
 * @typedef {Tab & Omit<Content, "text"> & {state: import("@codemirror/state").EditorState, bytes?: Uint8Array}} OpenText
 */

const PANELS = { settings: "Settings", files: "Files" };
const LINE_DELAY_MS = 120;
const view = new EditorView({ parent: byId("editor") });
const [tabsTurn, textTurn] = [turns(), turns()];
/** Each keeps its history of edits while another is shown. @type {Map<string, OpenText>} */
const openTexts = new Map();
/** The project's own tabs, and those that the user opened. @type {{own: Tab[], opened: Tab[]}} */
const tabs = { own: [], opened: [] };
/** @type {Mark[]} */
let marks = [];
/** The text in the editor. @type {OpenText | undefined} */
let current;
/** @type {keyof typeof PANELS | null} */
let panel = null;
let lineTimer = 0;
/** The path of the base. @type {string | null} */
let base = null;
const BASE_LOCK = "This is the base, which is never edited. To add or change a character, write its code and name in your own list.";

/** @returns {Tab[]} */
const allTabs = () => [...tabs.own, ...tabs.opened.filter((tab) => !tabs.own.some((own) => own.name === tab.name))];

/** @param {Tab} tab @returns {Promise<Content>} */
async function contentOf({ name, path }) {
  /** @type {{text: string, locked: string | null}} */
  let read;
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(project.files.get(path));
    if (text.includes("\0")) throw new TypeError("UTF-16, or no text");
    read = { text, locked: null };
  } catch {
    read = await engine.ask({ ask: "text", path, name }).then(
      // The byte order mark says that the text is UTF-8 from now on.
      ({ text, locked }) => ({ text: `\uFEFF${text}`, locked }),
      (error) => ({ text: "", locked: messageOf(error) }),
    );
  }
  if (path === base) read.locked = BASE_LOCK;
  const start = read.text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { ...read, text: read.text.slice(start.length), start, lineEnd: /\r\n|\r|\n/.exec(read.text)?.[0] ?? "\n" };
}

/** Shows a text as its file now is. @param {Tab} tab @returns {Promise<void>} */
async function showText(tab) {
  const [isLatest, bytes] = [textTurn(), project.files.get(tab.path)];
  const known = openTexts.get(tab.name);
  const content = known && known.bytes === bytes && (known.locked === BASE_LOCK) === (tab.path === base) ? undefined : await contentOf(tab);
  if (!isLatest()) return;
  if (current) current.state = view.state;
  let next = known;
  if (content) {
    const { text, ...facts } = content;
    const canUpdate = known && known.locked === facts.locked;
    if (canUpdate && known === current) view.dispatch(replacing(view.state, text));
    const state = !canUpdate ? stateOf(tab.name, text, Boolean(facts.locked), edited) : known === current ? view.state : replacing(known.state, text).state;
    next = { ...tab, ...facts, state, bytes };
  }
  if (!next) return;
  openTexts.set(tab.name, (current = next));
  if (view.state !== next.state) view.setState(next.state);
  Object.assign(byId("editor-lock"), { textContent: next.locked, hidden: !next.locked });
  showMarks(view, marks.filter((mark) => mark.name === tab.name));
  drawTabs();
}

/** @param {import("@codemirror/view").ViewUpdate} update @returns {void} */
function edited(update) {
  if (!current || update.transactions.some((transaction) => transaction.annotation(Transaction.remote))) return;
  if (update.docChanged) {
    const { doc } = update.state;
    current.bytes = new TextEncoder().encode(current.start + doc.sliceString(0, doc.length, current.lineEnd));
    changeFiles(new Map([[current.path, /** @type {Uint8Array<ArrayBuffer>} */ (current.bytes)]]), true);
  }
  if ((update.selectionSet || update.docChanged) && view.hasFocus) {
    clearTimeout(lineTimer);
    lineTimer = window.setTimeout(() => followCursor().catch(() => {}), LINE_DELAY_MS);
  }
}

/** Selects the character of the cursor's line. A failure is already shown with the pages. @returns {Promise<void>} */
async function followCursor() {
  const line = view.state.doc.lineAt(view.state.selection.main.head).number;
  const { code, section } = await engine.ask({ ask: "line", name: current?.name ?? "", line });
  if (!view.hasFocus) return;
  const hash = code ? `#U+${code}` : section && section !== byId("pages").dataset.section ? `#block=${section}` : location.hash;
  if (hash !== location.hash) location.replace(hash);
}

/** @returns {void} */
function drawTabs() {
  const hadFocus = byId("tabs").contains(document.activeElement);
  /** @param {string} label @param {string} controls @param {boolean} isChosen @param {() => unknown} choose @param {string} worst */
  const tab = (label, controls, isChosen, choose, worst = "") =>
    makeButton(label, choose, { role: "tab", "aria-controls": controls, "aria-selected": String(isChosen), tabindex: isChosen ? "0" : "-1", "data-worst": worst });
  const texts = allTabs().map((own) => {
    const worst = marks.find((mark) => mark.name === own.name)?.severity;
    return tab(own.name.replace(/^.*\//, ""), "text-panel", !panel && own.name === current?.name, () => openTab(own), worst);
  });
  const names = /** @type {(keyof typeof PANELS)[]} */ (Object.keys(PANELS));
  const others = names.map((name) => tab(PANELS[name], `${name}-panel`, panel === name, () => ((panel = name), drawTabs())));
  byId("tabs").replaceChildren(...texts, ...others);
  for (const name of ["text", ...names]) byId(`${name}-panel`).hidden = name !== (panel ?? "text");
  if (hadFocus) byId("tabs").querySelector(/** @type {"button"} */ ("[aria-selected=true]"))?.focus();
}

/** @param {Tab} tab @returns {Promise<void>} */
export async function openTab(tab) {
  if (!allTabs().some((known) => known.name === tab.name)) tabs.opened.push(tab);
  panel = null;
  await showText(tab);
}

/** A narrow window shows one pane at a time. @param {"work" | "chart"} pane @returns {void} */
function showPane(pane) {
  document.body.dataset.pane = pane;
  for (const name of ["work", "chart"]) byId(`show-${name}`).setAttribute("aria-pressed", String(name === pane));
}

/** @param {string} name @param {number} line @param {boolean} takesFocus @returns {Promise<void>} */
export async function goToLine(name, line, takesFocus) {
  // While the user types, the selection follows the cursor, and not the other way round.
  if (!takesFocus && (view.hasFocus || byId("work").contains(document.activeElement))) return;
  const tab = allTabs().find((known) => known.name === name) ?? (project.files.has(name) ? { name, path: name } : undefined);
  if (!tab) return;
  if (takesFocus) showPane("work");
  await openTab(tab);
  moveTo(view, line);
  if (takesFocus) view.focus();
}

/** @param {Mark[]} found @returns {void} */
export function markFindings(found) {
  marks = found;
  if (current) showMarks(view, marks.filter((mark) => mark.name === current?.name));
  drawTabs();
}

/** @returns {Promise<void>} */
async function listTabs() {
  const isLatest = tabsTurn();
  // If the core fails, the texts must still be there to mend.
  const plain = [...project.files.keys()].filter((path) => /\.(txt|csv|toml)$/.test(path)).map((path) => ({ name: path, path }));
  const reply = await engine.ask({ ask: "tabs" }).catch(() => ({ tabs: plain, base }));
  if (!isLatest()) return;
  const own = reply.tabs;
  base = reply.base;
  // A project file that is being typed names no lists for a moment.
  const isKept = (/** @type {Tab} */ tab) => project.files.has(tab.path);
  Object.assign(tabs, { own: own.length > 1 || !tabs.own.every(isKept) || !tabs.own.length ? own : tabs.own, opened: tabs.opened.filter(isKept) });
  const shown = allTabs().find((tab) => tab.name === current?.name) ?? allTabs()[0];
  if (shown) await showText(shown);
}

onChange(({ paths, isOtherProject, isTyped }) => {
  if (isOtherProject) {
    openTexts.clear();
    [current, panel, marks, tabs.own, tabs.opened] = [undefined, null, [], [], []];
    view.setState(stateOf("", "", true, () => {}));
  }
  // The editor must have another tab's text before the next key is typed over it.
  if (!isTyped && current && paths.includes(current.path) && project.files.has(current.path)) showText(current);
  if (!isTyped || paths.some((path) => path.endsWith("codechart.toml"))) listTabs();
});
byId("tabs").addEventListener("keydown", (event) => {
  const all = [...byId("tabs").querySelectorAll("button")];
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step) all.at((all.findIndex((tab) => tab === event.target) + step) % all.length)?.click();
});
for (const pane of /** @type {const} */ (["work", "chart"])) byId(`show-${pane}`).addEventListener("click", () => showPane(pane));
showPane("chart");
