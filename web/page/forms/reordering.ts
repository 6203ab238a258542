// Changes the order of the rows, by dragging or by keys.
import { moveTo, state } from "../../viewer/chart.ts";
import { holds, rankOf } from "../../viewer/codes.ts";
import { report } from "../notices.ts";
import { edit } from "../project/changes.ts";
import { renumbering, rows } from "./rows.ts";

/** As in characters.css. */
export const ROW_HEIGHT = 52;

/** Puts a row in the place of another. The codes stay in order, so each character between them gets its neighbour's. */
export async function reorder(from: number, to: number): Promise<string | undefined> {
  const between = rows.value.slice(Math.min(from, to), Math.max(from, to) + 1);
  const codes = between.filter((row) => !row.is_encoded).map((row) => row.code);
  if (to < 0 || codes.length < 2) return;
  const blocks = new Set(
    [codes[0], codes[codes.length - 1]].map((code) => state.value.sections.find((section) => holds(section, code))),
  );
  if (blocks.size > 1)
    throw new Error(
      "Rows can be dragged only inside their block. To move a character to another block, type its new code.",
    );
  if (to < from) codes.reverse();
  const pairs = codes
    .map((code, index) => [code, codes.at(index - 1) ?? code])
    .sort(([a], [b]) => rankOf(a) - rankOf(b));
  const runs: string[][] = [];
  for (const [index, [old, next]] of pairs.entries()) {
    const follows = index > 0 && [old, next].every((code, side) => rankOf(code) === rankOf(pairs[index - 1][side]) + 1);
    if (follows) runs[runs.length - 1][1] = old;
    else runs.push([old, old, next]);
  }
  await renumbering(edit({ move: runs.map(([first, last, next]) => `${first}..${last}=${next}`) }));
  moveTo(`#U+${codes.at(-1)}`);
  return codes.at(-1);
}

/** Follows the pointer over `element` until the row is let go. `setGap` gets the index of the row that it would stand before. */
export function drag(from: number, start: PointerEvent, element: HTMLElement, setGap: (index?: number) => void): void {
  const [handle, ended] = [start.currentTarget as HTMLElement, new AbortController()];
  let [y, to] = [start.clientY, from];
  const follow = (): void => {
    const { top: upper, bottom: lower } = element.getBoundingClientRect();
    if (y !== start.clientY)
      element.scrollBy(0, Math.min(0, y - upper - ROW_HEIGHT) / 3 + Math.max(0, y - lower + ROW_HEIGHT / 2) / 3);
    const rowsTop = element.querySelector("tbody")?.getBoundingClientRect().top ?? upper;
    to = Math.max(0, Math.min(rows.value.length - 1, Math.floor((y - rowsTop) / ROW_HEIGHT)));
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
  addEventListener(
    "pointermove",
    (event) => {
      y = event.clientY;
    },
    ended,
  );
  for (const type of ["pointerup", "pointercancel"] as const) addEventListener(type, end, ended);
}
