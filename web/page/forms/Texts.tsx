// The project's texts in an editor, for those who know their syntax.
import { Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Tab } from "../../protocol.js";
import { messageOf, turns } from "../../viewer/backend.ts";
import { moveTo, reveals, selected, wanted } from "../../viewer/chart.ts";
import { Words } from "../../viewer/parts.tsx";
import { Help } from "../controls.tsx";
import { moveTo as moveCursor, replacing, showMarks, stateOf } from "../editor.js";
import { engine } from "../engine.js";
import { wantedLine } from "../places.ts";
import { marks, tabs } from "../project/answers.ts";
import { type Bytes, changeFiles, onChange, project } from "../project/current.ts";

/** `start` and `lineEnd` are kept, so that an edit changes no other line. */
interface Content {
  text: string;
  locked: string | null;
  start: string;
  lineEnd: string;
}

const LINE_DELAY_MS = 120;
const BASE_LOCK = "This is the base, which is never edited. To add or change a character, click it in the chart.";
/** The name of the text that the user chose. */
const chosen = signal("");
onChange(({ isOtherProject }) => {
  if (isOtherProject) chosen.value = "";
});

async function contentOf({ name, path }: Tab, isBase: boolean): Promise<Content> {
  let read: Pick<Content, "text" | "locked">;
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
  const start = read.text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return {
    text: read.text.slice(start.length),
    locked: isBase ? BASE_LOCK : read.locked,
    start,
    lineEnd: /\r\n|\r|\n/.exec(read.text)?.[0] ?? "\n",
  };
}

/** The cursor is followed late, and must not take back what the user has selected since. */
const selectionTurn = turns();
addEventListener("hashchange", selectionTurn);

/** Selects the character of the cursor's line. */
async function followCursor(view: EditorView, name: string, isLatest: () => boolean): Promise<void> {
  const { code, section } = await engine.ask({
    ask: "line",
    name,
    line: view.state.doc.lineAt(view.state.selection.main.head).number,
  });
  if (isLatest() && view.hasFocus && (code || (section && section !== wanted.value?.id)))
    moveTo(code ? `#U+${code}` : `#block=${section}`);
}

/** Keeps an editor in step with its file, its findings and the wanted line. Returns what ends that. */
function mount(parent: HTMLElement, tab: Tab, isBase: boolean, showLock: (reason: string | null) => void): () => void {
  const [view, takeTurn, field] = [
    new EditorView({ parent, state: stateOf(tab.name, "", true, () => {}) }),
    turns(),
    `text ${tab.path}`,
  ];
  const content = signal<Content>();
  let timer = 0;
  const edited = (update: ViewUpdate): void => {
    if (!content.value || update.transactions.some((transaction) => transaction.annotation(Transaction.remote))) return;
    if (update.docChanged) {
      const bytes = new TextEncoder().encode(
        content.value.start + update.state.doc.sliceString(0, undefined, content.value.lineEnd),
      );
      changeFiles(new Map([[tab.path, bytes as Bytes]]), field);
    }
    if ((update.selectionSet || update.docChanged) && view.hasFocus) {
      clearTimeout(timer);
      const isLatest = selectionTurn();
      // A failure is already shown with the pages.
      timer = window.setTimeout(() => followCursor(view, tab.name, isLatest).catch(() => {}), LINE_DELAY_MS);
    }
  };
  const read = async (): Promise<void> => {
    const isLatest = takeTurn();
    const next = await contentOf(tab, isBase);
    if (!isLatest()) return;
    if (content.value?.locked === next.locked) view.dispatch(replacing(view.state, next.text));
    else view.setState(stateOf(tab.name, next.text, Boolean(next.locked), edited));
    content.value = next;
    showLock(next.locked);
  };
  read();
  const ends = [
    onChange(
      (change) => change.field !== field && change.paths.includes(tab.path) && project.files.has(tab.path) && read(),
    ),
    effect(() => {
      const { reply, version } = marks.value;
      if (content.value && reply && version === project.version)
        showMarks(
          view,
          reply.marks.filter((mark) => mark.name === tab.name),
        );
    }),
    effect(() => {
      const place = wantedLine.value;
      if (!content.value || place?.name !== tab.name) return;
      wantedLine.value = undefined;
      moveCursor(view, place.line);
      if (place.takesFocus) view.focus();
    }),
    takeTurn,
    () => clearTimeout(timer),
    () => view.destroy(),
  ];
  return () => ends.forEach((end) => void end());
}

/** The project's own texts. If the core names none, they must still be there to mend. */
function ownTabs(): Tab[] {
  const { reply, fault } = tabs.value;
  const plain = [...project.files.keys()]
    .filter((path) => /\.(txt|csv|toml)$/.test(path))
    .map((path) => ({ name: path, path }));
  return (reply && reply.tabs.length > 1 ? reply.tabs : reply || fault ? plain : []).filter(({ path }) =>
    project.files.has(path),
  );
}

export function Texts(): JSX.Element {
  const [host, [lock, showLock], own] = [useRef<HTMLDivElement>(null), useState<string | null>(null), ownTabs()];
  const name = wantedLine.value?.name ?? chosen.value;
  const all = project.files.has(name) && !own.some(({ path }) => path === name) ? [...own, { name, path: name }] : own;
  const tab = own.length
    ? (all.find((other) => other.name === name) ?? all.find(({ path }) => path === name) ?? all[0])
    : undefined;
  const isBase = tab?.path === tabs.value.reply?.base;
  useLayoutEffect(() => {
    if (!tab || !host.current) return;
    chosen.value = tab.name;
    if (wantedLine.value) wantedLine.value = { ...wantedLine.value, name: tab.name };
    return mount(host.current, tab, isBase, showLock);
  }, [tab?.name, tab?.path, isBase]);
  // While the user types, the selection follows the cursor, and not the other way round.
  useLayoutEffect(() => {
    const [code, isTyping] = [selected.value, () => host.current?.contains(document.activeElement)];
    if (!code || isTyping() || wantedLine.value) return;
    engine.ask({ ask: "character", code }).then(
      ({ source }) => {
        const isOwn = source && ownTabs().some((other) => other.name === source[0]);
        if (isOwn && !isTyping() && selected.value === code)
          wantedLine.value = { name: source[0], line: source[1], takesFocus: false };
      },
      () => {},
    );
  }, [reveals.value]);
  const worst = (text: Tab): string | undefined =>
    marks.value.reply?.marks.find((mark) => mark.name === text.name)?.severity;
  return (
    <>
      <div id="texts" class="row">
        {all.map((text) => (
          <button
            key={text.name}
            type="button"
            class={worst(text)}
            aria-pressed={text === tab}
            onClick={() => {
              chosen.value = text.name;
            }}
          >
            {text.name.replace(/^.*\//, "")}
          </button>
        ))}
      </div>
      <p id="editor-lock" hidden={!lock}>
        {lock && <Words text={lock} />}
      </p>
      <div id="editor" ref={host} />
      <p id="editor-help" class="quiet">
        <kbd>Tab</kbd> types a tab. <kbd>Esc</kbd> leaves the editor.{" "}
        <Help
          to={
            tab?.path.endsWith(".toml") ? "projects#keys" : tab?.path.endsWith(".txt") ? "names-lists" : "spreadsheets"
          }
        />
      </p>
    </>
  );
}
