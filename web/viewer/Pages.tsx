// The pages of the section in view, and the marks on them.
import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Area, Outline } from "../protocol.js";
import { goTo, reveals, type Shown, selected, shown, state, status } from "./chart.ts";
import { rankOf } from "./codes.ts";
import { Picture } from "./Picture.tsx";

export const ZOOM_STEP = 1.25;
const zoom = signal(1);

export const pagesView = (): HTMLElement | null => document.getElementById("pages");

/** Keeps the middle of the view in place. Without a factor, the pages fit the width. */
export function zoomBy(factor?: number): void {
  const view = pagesView();
  if (!view) return;
  const [x, y] = [
    (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth,
    (view.scrollTop + view.clientHeight / 2) / view.scrollHeight,
  ];
  zoom.value = factor ? Math.min(8, Math.max(0.3, zoom.value * factor)) : 1;
  view.style.setProperty("--zoom", String(zoom.value));
  view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
}

/** The first cell or entry at least `by` codes on from the selected one. */
export function neighbour(by: number): string | undefined {
  const areas = shown.value?.outline.pages.flat() ?? [];
  const [codes, code] = [
    areas.filter(([kind]) => kind === "cell" || kind === "entry").map(([, own]) => own),
    selected.value,
  ];
  codes.sort((a, b) => rankOf(a) - rankOf(b));
  if (!code || !codes.includes(code)) return codes[0];
  const goal = rankOf(code) + by;
  return by > 0 ? codes.find((own) => rankOf(own) >= goal) : codes.findLast((own) => rankOf(own) <= goal);
}

function Mark({ area, outline, look }: { area: Area; outline: Outline; look: string }): JSX.Element | null {
  const [[kind, code, left, top, width, height], [hasFaded, setFaded]] = [area, useState(false)];
  const [across, down] = [outline.width, outline.height].map((whole) => (part: number) => `${(100 * part) / whole}%`);
  const style = { left: across(left), top: down(top), width: across(width), height: down(height) };
  return hasFaded ? null : (
    <div class={`mark ${look}`} data-kind={kind} data-code={code} style={style} onAnimationEnd={() => setFaded(true)} />
  );
}

interface PageProps {
  view: Shown;
  index: number;
  onFree?: (code: string) => void;
}

function Page({ view: { section, chart, outline, pictures, isReload }, index, onFree }: PageProps): JSX.Element {
  const [areas, [hovered, setHovered]] = [outline.pages[index], useState<Area>()];
  /** A link wins over the entry that it stands in. */
  const areaAt = (event: MouseEvent): Area | undefined => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top].map(
      (length) => (length * outline.width) / box.width,
    );
    const hits = areas.filter(
      ([kind, , left, top, width, height]) =>
        (onFree || kind !== "free") && x >= left && x < left + width && y >= top && y < top + height,
    );
    return hits.find(([kind]) => kind === "link") ?? hits[0];
  };
  const choose = ([kind, code]: Area): void => (kind === "free" ? onFree?.(code) : goTo(code));
  const marks = (look: string, codes: Set<string | null>): JSX.Element[] =>
    areas.flatMap((area, at) =>
      area[0] !== "link" && codes.has(area[1])
        ? [<Mark key={`${look} ${look === "changed" ? chart : 0} ${at}`} area={area} outline={outline} look={look} />]
        : [],
    );
  const report = (message: string): void => {
    // A newer chart may no longer have this page.
    if (message && chart === state.value.chart) status.value = message;
  };
  // The keys of the view do what the pointer does here.
  const pointing = {
    onClick: (event: MouseEvent) => [areaAt(event)].forEach((area) => void (area && choose(area))),
    onMouseMove: (event: MouseEvent) => setHovered(areaAt(event)),
    onMouseLeave: () => setHovered(undefined),
  };
  return (
    <div
      class={hovered ? "page can-click" : "page"}
      style={{ aspectRatio: `${outline.width} / ${outline.height}` }}
      {...pointing}
    >
      <Picture
        request={{ ask: "page", section: section.id, number: index + 1 }}
        version={chart}
        ready={pictures.get(index)}
        alt={`Page ${index + 1}`}
        onFault={report}
      />
      {marks("selected", new Set([selected.value]))}
      {isReload && marks("changed", new Set(outline.changed))}
      {hovered && areas.includes(hovered) && <Mark area={hovered} outline={outline} look="hovered" />}
    </div>
  );
}

/** Scrolls to whichever of the selected cell and entry is nearer. */
function revealSelection(view: HTMLElement): void {
  const middle = view.getBoundingClientRect().top + view.clientHeight / 2;
  const distance = (mark: Element): number => Math.abs(mark.getBoundingClientRect().top - middle);
  const [nearest] = [...view.querySelectorAll(".selected")].sort((a, b) => distance(a) - distance(b));
  nearest?.scrollIntoView({ block: distance(nearest) > view.clientHeight ? "center" : "nearest", inline: "nearest" });
}

/** `onFree` gets the code of an empty cell that is clicked. The children stand in for a chart that has no pages. */
export function Pages({
  onFree,
  children,
}: {
  onFree?: (code: string) => void;
  children?: ComponentChildren;
}): JSX.Element {
  const [element, view] = [useRef<HTMLDivElement>(null), shown.value];
  useLayoutEffect(() => void element.current?.scrollTo({ top: 0 }), [view?.section.id]);
  useEffect(() => void (element.current && revealSelection(element.current)), [view?.section.id, reveals.value]);
  const application = {
    role: "application",
    tabIndex: 0,
    "aria-label": "Chart pages. The arrow keys move between characters.",
  } as const;
  return (
    <div id="desk">
      <p id="status" role="status" hidden={!status.value}>
        {status.value}
      </p>
      <div id="pages" ref={element} data-section={view?.section.id} data-chart={view?.chart} {...application}>
        {view
          ? view.outline.pages.map((_, index) => (
              <Page key={`${view.section.id} ${index}`} view={view} index={index} onFree={onFree} />
            ))
          : children}
      </div>
      <div id="zoom" class="joined" hidden={!view}>
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button type="button" title="Fit the width" onClick={() => zoomBy()}>
          Fit
        </button>
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
      </div>
    </div>
  );
}
