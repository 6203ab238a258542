// The keys of the chart, and the dialog that lists them.
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { isOpen, selected, standard, state, wanted } from "./chart.ts";
import { focusDetails } from "./Details.tsx";
import { neighbour, pagesView, ZOOM_STEP, zoomBy } from "./Pages.tsx";
import { Dialog, togglePanel } from "./parts.tsx";

/** Steps are not kept in the history, so that Back goes to where one came from. */
function stepCharacter(by: number): void {
  const code = neighbour(by);
  if (code) location[selected.value ? "replace" : "assign"](`#U+${code}`);
}

function stepSection(by: number): void {
  const [own, present] = [state.value.sections, wanted.value];
  const all = !present || own.includes(present) ? own : standard.value;
  const next = present && all[all.indexOf(present) + by];
  if (next) location.hash = `block=${next.id}`;
}

const ANYWHERE: Record<string, () => void> = {
  "/": () => document.querySelector<HTMLInputElement>("#search")?.select(),
  "[": () => stepSection(-1),
  "]": () => stepSection(1),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  0: () => zoomBy(),
  b: () => togglePanel(isOpen.blocks, "block-filter", true),
  t: () => togglePanel(isOpen.shaper, "sample"),
  p: () => togglePanel(isOpen.problems, "problems"),
  "?": () => togglePanel(isOpen.keys, ""),
};

const ON_THE_PAGES: Record<string, () => void> = {
  ArrowUp: () => stepCharacter(-1),
  ArrowDown: () => stepCharacter(1),
  ArrowLeft: () => stepCharacter(-16),
  ArrowRight: () => stepCharacter(16),
  Enter: focusDetails,
};

const LEGEND = [
  ["/", "Search"],
  ["↑ ↓", "Previous and next character"],
  ["← →", "Previous and next column"],
  ["Enter", "Go to the character's details"],
  ["[ ]", "Previous and next block"],
  ["b", "List of blocks"],
  ["t", "Try text"],
  ["p", "Problems"],
  ["+ − 0", "Zoom in, out, and to fit"],
  ["Esc", "Back to the pages"],
];

function press(event: KeyboardEvent): void {
  const { target, key } = event;
  if (
    event.defaultPrevented ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    document.querySelector("dialog[open]")
  )
    return;
  if (key === "Escape") {
    isOpen.blocks.value = false;
    pagesView()?.focus();
    return;
  }
  const isTyping = target instanceof Element && target.matches("input, select, textarea, [role=textbox]");
  const isOnPages = target === pagesView() || target === document.body;
  const action = isTyping ? undefined : (ANYWHERE[key] ?? (isOnPages ? ON_THE_PAGES[key] : undefined));
  if (!action) return;
  event.preventDefault();
  action();
}

export function Keys(): JSX.Element | null {
  useLayoutEffect(() => {
    document.addEventListener("keydown", press);
    return () => document.removeEventListener("keydown", press);
  }, []);
  return isOpen.keys.value ? (
    <Dialog title="Keys" onClose={() => togglePanel(isOpen.keys, "", false)}>
      <dl>
        {LEGEND.map(([keys, effect]) => (
          <div key={keys}>
            <dt>
              {keys.split(" ").map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  ) : null;
}
