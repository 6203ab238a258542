// The table of the project's characters. Only the rows in view are drawn, so thousands cost no more than ten.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isOpen, moveTo, reveals } from "../../viewer/chart.ts";
import { countOf, togglePanel, Words } from "../../viewer/parts.tsx";
import { Help } from "../controls.tsx";
import { report } from "../notices.ts";
import { pane } from "../places.ts";
import { table } from "../project/answers.ts";
import { CharacterRow } from "./CharacterRow.tsx";
import { NewRow, paste } from "./NewRow.tsx";
import { drag, ROW_HEIGHT, reorder } from "./reordering.ts";
import { areStale, rows, selectedIndex } from "./rows.ts";

const SPARE_ROWS = 4;

function holdWhileStale(event: Event): void {
  if (!areStale.value) return;
  event.preventDefault();
  event.stopPropagation();
}

/** As in a spreadsheet, typing then replaces the text. */
function enter(field: HTMLElement | null | undefined): void {
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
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
      <p>
        <b>To add one,</b>{" "}
        <button type="button" class="link" onClick={() => show("block-filter", true)}>
          choose its block
        </button>{" "}
        and click an empty cell of the chart.
      </p>
      <p>
        <b>To change an encoded one,</b>{" "}
        <button type="button" class="link" onClick={() => show("search", false)}>
          search for it
        </button>{" "}
        and press Change this character.
      </p>
      <p>
        <b>If you have a spreadsheet,</b> copy its codes and names, and paste them below.
      </p>
      <p>
        <Help to="browser#characters" />
      </p>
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
    element.scrollTop = Math.min(
      index * ROW_HEIGHT,
      Math.max(element.scrollTop, (index + 1) * ROW_HEIGHT + heading - element.clientHeight),
    );
    setTop(element.scrollTop);
  };
  useEffect(() => reveal(chosen), [chosen, reveals.value, pane.value]);
  // The details open late and shorten the table. A selected row that was in view stays so.
  useEffect(() => {
    let height = 0;
    const observer = new ResizeObserver(([{ target }]) => {
      const offset = selectedIndex.peek() * ROW_HEIGHT - target.scrollTop;
      if (offset >= 0 && offset < height) reveal(selectedIndex.peek());
      height = target.clientHeight;
    });
    if (view.current) observer.observe(view.current);
    return () => observer.disconnect();
  }, [fault]);
  useLayoutEffect(() => {
    const field = toFocus.current ? view.current?.querySelector<HTMLElement>(toFocus.current) : undefined;
    if (field) toFocus.current = "";
    enter(field);
  });
  const focus = (code: string | undefined, field: string): void => {
    if (!code) return;
    toFocus.current = `[data-code="${code}"] ${field}`;
    moveTo(`#U+${code}`);
    const drawn = view.current?.querySelector<HTMLElement>(toFocus.current);
    if (drawn) toFocus.current = "";
    enter(drawn);
  };
  const stepRow = (event: KeyboardEvent): void => {
    const [by, cell] = [
      { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key],
      (event.target as Element).closest(".name, .subheader"),
    ];
    if (!by || !cell || event.isComposing) return;
    event.preventDefault();
    if (chosen + by === all.length) document.querySelector<HTMLElement>("#new-row [name=name]")?.focus();
    else focus(all[chosen + by]?.code, `.${cell.className} input`);
  };
  let group = all.slice(0, first).findLast((row) => row.subheader !== null)?.subheader ?? "";
  if (fault)
    return (
      <p class="panel fault">
        The table needs a chart. <Words text={fault} />
      </p>
    );
  return (
    <>
      <div id="rows" ref={view} onScroll={(event) => setTop(event.currentTarget.scrollTop)}>
        {reply && all.length === 0 && <Empty />}
        <table
          aria-label={countOf(all.length, "character")}
          aria-rowcount={all.length + 1}
          hidden={all.length === 0}
          aria-busy={areStale.value}
          onKeyDownCapture={holdWhileStale}
          onPointerDownCapture={holdWhileStale}
          onClickCapture={holdWhileStale}
          onPaste={paste}
          onKeyDown={stepRow}
        >
          <thead>
            <tr aria-rowindex={1}>
              <th class="glyph">Glyph</th>
              <th class="number">Code</th>
              <th class="name">Name</th>
              <th class="subheader">Subheader</th>
              <th class="notes">Annotations</th>
              <th class="tools">
                <Help to="browser#characters" />
              </th>
            </tr>
          </thead>
          <tbody
            class={gap === undefined ? "" : "dragging"}
            style={{
              height: `${all.length * ROW_HEIGHT}px`,
              paddingTop: `${first * ROW_HEIGHT}px`,
              "--gap": `${(gap ?? 0) * ROW_HEIGHT}px`,
            }}
          >
            {shown.map((row, offset) => {
              const index = first + offset;
              const onStep = (by: number): unknown =>
                reorder(index, index + by).then((code) => focus(code, ".handle"), report);
              group = row.subheader ?? group;
              return (
                <CharacterRow
                  key={row.code}
                  row={row}
                  index={index}
                  version={version}
                  group={group}
                  onGrab={(event) => view.current && drag(index, event, view.current, setGap)}
                  onStep={onStep}
                />
              );
            })}
          </tbody>
        </table>
      </div>
      <NewRow next={reply?.next ?? ""} />
    </>
  );
}
