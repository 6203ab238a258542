// The table of the project's characters. Only the rows in view are drawn, so thousands cost no more than ten.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isOpen, moveTo, reveals, state } from "../../viewer/chart.ts";
import { holds, rankOf, typedCode } from "../../viewer/codes.ts";
import { countOf, togglePanel, Words } from "../../viewer/parts.tsx";
import { Help, submitting } from "../controls.tsx";
import { report } from "../notices.ts";
import { pane } from "../places.ts";
import { table } from "../project/answers.ts";
import { change, edit } from "../project/changes.ts";
import { CharacterRow } from "./CharacterRow.tsx";
import { addCharacter, isTaken } from "./Propose.tsx";
import { rows, selectedIndex } from "./rows.ts";

/** As in characters.css. */
const ROW_HEIGHT = 52;
const SPARE_ROWS = 4;

/** Puts a row in the place of another. The codes stay in order, so each character between them gets its neighbour's. */
async function reorder(from: number, to: number): Promise<string | undefined> {
  const between = rows.value.slice(Math.min(from, to), Math.max(from, to) + 1);
  const codes = between.filter((row) => !row.is_encoded).map((row) => row.code);
  if (to < 0 || codes.length < 2) return;
  const blocks = new Set([codes[0], codes[codes.length - 1]].map((code) => state.value.sections.find((section) => holds(section, code))));
  if (blocks.size > 1) throw new Error("Rows can be dragged only inside their block. To move a character to another block, type its new code.");
  if (to < from) codes.reverse();
  const pairs = codes.map((code, index) => [code, codes.at(index - 1) ?? code]).sort(([a], [b]) => rankOf(a) - rankOf(b));
  const runs: string[][] = [];
  for (const [index, [old, next]] of pairs.entries()) {
    const follows = index > 0 && [old, next].every((code, side) => rankOf(code) === rankOf(pairs[index - 1][side]) + 1);
    if (follows) runs[runs.length - 1][1] = old;
    else runs.push([old, old, next]);
  }
  await edit({ move: runs.map(([first, last, next]) => `${first}..${last}=${next}`) });
  moveTo(`#U+${codes.at(-1)}`);
  return codes.at(-1);
}

/** Several cells go to the table, and a single one to the field. */
function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\r\n]/.test(text.trim())) return;
  event.preventDefault();
  const at = (event.target as Element).closest("tr")?.dataset.code ?? null;
  change({ ask: "paste", text, at }).catch(report);
}

function NewRow({ next }: { next: string }): JSX.Element {
  const [[typed, setTyped], name] = [useState<string>(), useRef<HTMLInputElement>(null)];
  const code = typed ?? next;
  const add = submitting(async (fields) => {
    const input = name.current;
    if (input) input.value = "";
    setTyped(undefined);
    await addCharacter(typed === undefined ? undefined : typedCode(typed), fields.name).catch((error) => {
      if (input) input.value ||= fields.name;
      setTyped(typed);
      throw error;
    });
  });
  return (
    <form id="new-row" onSubmit={add} onPaste={paste}>
      <input class="hex" aria-label="Code of the new character" placeholder="Code" spellcheck={false} value={code} onInput={(event) => setTyped(event.currentTarget.value)} />
      <input ref={name} name="name" class="capitals" aria-label="Name of the new character" placeholder="Type a name, or paste rows" required autocomplete="off" spellcheck={false} />
      <button type="submit">{isTaken(typedCode(code)) && typed ? "Make room and add" : "Add"}</button>
    </form>
  );
}

function Empty(): JSX.Element {
  const show = (focus: string, hasBlocks: boolean): void => {
    pane.value = "chart";
    togglePanel(isOpen.blocks, focus, hasBlocks);
    queueMicrotask(() => document.getElementById(focus)?.focus());
  };
  return (
    <div class="empty">
      <h2>No characters yet</h2>
      <p><b>To add one,</b> <button type="button" class="link" onClick={() => show("block-filter", true)}>choose its block</button> and click an empty cell of the chart.</p>
      <p><b>To change an encoded one,</b> <button type="button" class="link" onClick={() => show("search", false)}>search for it</button> and press Change this character.</p>
      <p><b>If you have a spreadsheet,</b> copy its codes and names, and paste them below.</p>
      <p><Help to="browser#characters" /></p>
    </div>
  );
}

export function Characters(): JSX.Element {
  const [{ reply, fault, version }, all, chosen] = [table.value, rows.value, selectedIndex.value];
  const [view, [top, setTop], [gap, setGap]] = [useRef<HTMLDivElement>(null), useState(0), useState<number>()];
  /** The field that gets the focus when its row is drawn. */
  const toFocus = useRef("");
  const first = Math.max(0, Math.min(Math.floor(top / ROW_HEIGHT), all.length - 1) - SPARE_ROWS);
  const shown = all.slice(first, first + Math.ceil(innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
  const reveal = (index: number): void => {
    const element = view.current;
    if (!element || index < 0) return;
    const heading = element.querySelector("thead")?.offsetHeight ?? 0;
    element.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(element.scrollTop, (index + 1) * ROW_HEIGHT + heading - element.clientHeight));
    setTop(element.scrollTop);
  };
  useEffect(() => reveal(chosen), [chosen, reveals.value, pane.value]);
  useLayoutEffect(() => {
    const field = toFocus.current ? view.current?.querySelector<HTMLElement>(toFocus.current) : undefined;
    if (field) toFocus.current = "";
    field?.focus();
  });
  const focus = (code: string | undefined, field: string): void => {
    if (!code) return;
    toFocus.current = `[data-code="${code}"] ${field}`;
    moveTo(`#U+${code}`);
    view.current?.querySelector<HTMLElement>(toFocus.current)?.focus();
  };
  const stepRow = (event: KeyboardEvent): void => {
    const [by, cell] = [{ ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key], (event.target as Element).closest(".name, .subheader")];
    if (!by || !cell || event.isComposing) return;
    event.preventDefault();
    if (chosen + by === all.length) document.querySelector<HTMLElement>("#new-row [name=name]")?.focus();
    else focus(all[chosen + by]?.code, `.${cell.className} input`);
  };
  const grab = (from: number, start: PointerEvent): void => {
    const [handle, element, ended] = [start.currentTarget as HTMLElement, view.current, new AbortController()];
    if (!element) return;
    let [y, to] = [start.clientY, from];
    const follow = (): void => {
      const { top: upper, bottom: lower } = element.getBoundingClientRect();
      if (y !== start.clientY) element.scrollBy(0, Math.min(0, y - upper - ROW_HEIGHT) / 3 + Math.max(0, y - lower + ROW_HEIGHT / 2) / 3);
      const rowsTop = element.querySelector("tbody")?.getBoundingClientRect().top ?? upper;
      to = Math.max(0, Math.min(all.length - 1, Math.floor((y - rowsTop) / ROW_HEIGHT)));
      setGap(to === from ? undefined : to + Number(to > from));
    };
    const timer = setInterval(follow, 30);
    const end = (event: PointerEvent): void => {
      y = event.clientY;
      follow();
      clearInterval(timer);
      ended.abort();
      setGap(undefined);
      if (event.type === "pointerup") reorder(from, to).catch(report);
    };
    handle.focus();
    addEventListener("pointermove", (event) => { y = event.clientY; }, ended);
    for (const type of ["pointerup", "pointercancel"] as const) addEventListener(type, end, ended);
  };
  let group = all.slice(0, first).findLast((row) => row.subheader !== null)?.subheader ?? "";
  if (fault) return <p class="panel fault">The table needs a chart. <Words text={fault} /></p>;
  return (
    <>
      <div id="rows" ref={view} onScroll={(event) => setTop(event.currentTarget.scrollTop)}>
        {reply && all.length === 0 && <Empty />}
        <table aria-label={countOf(all.length, "character")} aria-rowcount={all.length + 1} hidden={all.length === 0} onPaste={paste} onKeyDown={stepRow}>
          <thead>
            <tr aria-rowindex={1}>
              <th class="glyph">Glyph</th><th class="number">Code</th><th class="name">Name</th><th class="subheader">Subheader</th><th class="notes">Annotations</th>
              <th class="tools"><Help to="browser#characters" /></th>
            </tr>
          </thead>
          <tbody class={gap === undefined ? "" : "dragging"} style={{ height: `${all.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px`, "--gap": `${(gap ?? 0) * ROW_HEIGHT}px` }}>
            {shown.map((row, offset) => {
              const index = first + offset;
              const onStep = (by: number): unknown => reorder(index, index + by).then((code) => focus(code, ".handle"), report);
              group = row.subheader ?? group;
              return <CharacterRow key={row.code} row={row} index={index} version={version} group={group} onGrab={(event) => grab(index, event)} onStep={onStep} />;
            })}
          </tbody>
        </table>
      </div>
      <NewRow next={reply?.next ?? ""} />
    </>
  );
}
