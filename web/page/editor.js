// @ts-check
// CodeMirror, set up for names lists and project files.
import { defaultKeymap, insertNewline } from "@codemirror/commands";
import { indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, Text, Transaction } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @import { Mark } from "../protocol.js" */

/** Only colours. The core alone decides what a line means. */
const namesList = StreamLanguage.define({
  token(stream) {
    if (stream.sol() && stream.match(/^\t*;.*/)) return "comment";
    if (stream.sol() && stream.match(/^@.*/)) return "heading";
    if (stream.sol() && stream.match(/^(U\+)?[0-9A-FXY]{4,6}\b/)) return "number";
    if (stream.sol() && stream.match(/^\t[=%*x:#~](?= )/)) return "keyword";
    stream.skipToEnd();
    return null;
  },
});

/** A tab and a space mean different things in a list, so tabs are drawn. */
const tabMarks = new MatchDecorator({ regexp: /\t/g, decoration: Decoration.mark({ class: "cm-highlightTab" }) });
const visibleTabs = ViewPlugin.define(
  (view) => ({
    marks: tabMarks.createDeco(view),
    /** @param {import("@codemirror/view").ViewUpdate} update */
    update(update) {
      this.marks = tabMarks.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** @param {EditorView} view @returns {boolean} */
function typeTab(view) {
  if (!view.state.readOnly) view.dispatch(view.state.replaceSelection("\t"), { scrollIntoView: true, userEvent: "input.type" });
  return !view.state.readOnly;
}

/** Lines end as the core's reader ends them, so that line numbers agree. @param {string} text @returns {Text} */
const linesOf = (text) => Text.of(text.split(/\r\n|\n\r|\r|\n/));

/**
 * @param {string} name @param {string} text @param {boolean} isLocked
 * @param {(update: import("@codemirror/view").ViewUpdate) => void} listener @returns {EditorState}
 */
export function stateOf(name, text, isLocked, listener) {
  const own = [{ key: "Tab", run: typeTab }, { key: "Enter", run: insertNewline }];
  // Escape leaves the editor, as it leaves every other part of the page.
  const usual = defaultKeymap.filter(({ key }) => key !== "Escape");
  const extensions = [
    lintGutter(),
    lineNumbers(),
    highlightActiveLine(),
    highlightSpecialChars(),
    visibleTabs,
    EditorView.lineWrapping,
    EditorState.tabSize.of(8),
    EditorState.readOnly.of(isLocked),
    indentUnit.of("\t"),
    name.endsWith(".toml") ? StreamLanguage.define(toml) : namesList,
    syntaxHighlighting(classHighlighter),
    keymap.of([...own, ...searchKeymap, ...usual, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": name, "aria-describedby": "editor-help" }),
    // The page opens a dropped file, which the editor would paste.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.updateListener.of(listener),
  ];
  return EditorState.create({ doc: linesOf(text), extensions });
}

/** A change to `text` that leaves the cursor where it can. @param {EditorState} state @param {string} text @returns {Transaction} */
export function replacing(state, text) {
  const [old, next] = [state.doc.toString(), linesOf(text).toString()];
  let [start, end] = [0, 0];
  const shorter = Math.min(old.length, next.length);
  while (start < shorter && old[start] === next[start]) start++;
  while (start + end < shorter && old[old.length - 1 - end] === next[next.length - 1 - end]) end++;
  const changes = { from: start, to: old.length - end, insert: next.slice(start, next.length - end) };
  return state.update({ changes, annotations: Transaction.remote.of(true) });
}

/** @param {EditorView} view @param {Mark[]} marks @returns {void} */
export function showMarks(view, marks) {
  const { doc } = view.state;
  const diagnostics = marks.map(({ line, column, severity, message }) => {
    const { from, to, text } = doc.line(Math.min(line, doc.lines));
    const start = from + [...text].slice(0, Math.max(0, column - 1)).join("").length;
    return { from: start < to ? start : from, to, severity, message };
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

/** @param {EditorView} view @param {number} line @returns {void} */
export function moveTo(view, line) {
  const { to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
  const isInView = view.lineBlockAt(to).top > view.scrollDOM.scrollTop && view.lineBlockAt(to).bottom < view.scrollDOM.scrollTop + view.scrollDOM.clientHeight;
  view.dispatch({ selection: { anchor: to }, effects: EditorView.scrollIntoView(to, { y: isInView ? "nearest" : "center" }) });
}
