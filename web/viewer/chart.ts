// The address says what is shown: #U+0394 or #block=0370. Everything else follows from it and from the last save.
import { batch, computed, signal } from "@preact/signals";
import type { Outline, Problems, Section } from "../protocol.js";
import { backend, messageOf, type ReplyOf, turns } from "./backend.ts";
import { hexOf, holds, rankOf } from "./codes.ts";

/** A section that is laid out, with the pictures of the pages that were in view. */
export interface Shown {
  section: Section;
  chart: number;
  outline: Outline;
  pictures: Map<number, string>;
  /** Whether it took the place of an earlier version of itself. */
  isReload: boolean;
}

export const state = signal<ReplyOf<"state">>({
  is: "state",
  version: 0,
  chart: 0,
  is_outdated: false,
  title: null,
  sections: [],
});
/** The blocks of the standard, where they can be browsed. */
export const standard = signal<Section[]>([]);
export const shown = signal<Shown>();
export const status = signal("");
export const problems = signal<Problems>();
/** The version of the chart at the last pause in typing. Small pictures follow this. */
export const settled = signal(0);
/** Goes up whenever the selection should be scrolled into view. */
export const reveals = signal(0);
export const isOpen = {
  blocks: signal(false),
  shaper: signal(false),
  problems: signal(false),
  keys: signal(false),
  details: signal(true),
};

const hash = signal(location.hash);
const [showTurn, problemsTurn] = [turns(), turns()];
/** Problems that a broken save brought up go away again when it is mended. */
let haveProblemsOpened = false;
let isQuiet = false;

export const selected = computed((): string | null => {
  const digits = /^#U(?:\+|%2B)([0-9A-FXY]{4,6})$/i.exec(hash.value)?.[1];
  if (digits && /[xy]/i.test(digits)) return digits;
  return digits && rankOf(digits) <= 0x10ffff ? hexOf(rankOf(digits)) : null;
});

/** The section that the address asks for. It may not be in view yet. */
export const wanted = computed((): Section | undefined => {
  const [own, code] = [state.value.sections, selected.value];
  const all = [...own, ...standard.value];
  const named = (id: string | undefined): Section | undefined => all.find((section) => section.id === id);
  const found =
    (code ? all.find((section) => holds(section, code)) : undefined) ?? named(hash.value.replace("#block=", ""));
  const first = found?.range?.[0];
  // The project's version of a block takes the place of the standard's.
  const instead =
    found && first && !own.includes(found) ? own.find((section) => section.range?.[0] === first) : undefined;
  return instead ?? found ?? (hash.value ? named(shown.peek()?.section.id) : undefined) ?? own[0];
});

/** Selects a character and shows its details, also if it is selected already and has been scrolled away. */
export function goTo(code: string): void {
  if (location.hash === `#U+${code}`) addressChanged();
  else location.hash = `U+${code}`;
}

/** Follows the focus to another place. This opens no details, and Back does not come here. */
export function moveTo(place: string): void {
  if (location.hash === place) return;
  history.replaceState(null, "", place || location.pathname + location.search);
  isQuiet = true;
  addressChanged();
}

export function forgetChart(): void {
  showTurn();
  batch(() => {
    state.value = { ...state.value, chart: 0, sections: [] };
    problems.value = undefined;
    replaceShown(undefined);
  });
}

function addressChanged(): void {
  hash.value = location.hash;
  if (!isQuiet) isOpen.details.value = selected.value !== null;
  isQuiet = false;
  show().then(() => reveals.value++);
}

/** The address of a picture that is ready to be painted. */
export async function decoded(picture: Blob): Promise<string> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(picture) });
  await image.decode();
  return image.src;
}

function replaceShown(next: Shown | undefined): void {
  for (const address of shown.value?.pictures.values() ?? []) URL.revokeObjectURL(address);
  shown.value = next;
}

function pagesInView(): number[] {
  const view = document.getElementById("pages");
  const frame = view?.getBoundingClientRect();
  const boxes = [...(view?.querySelectorAll(".page") ?? [])].map((page) => page.getBoundingClientRect());
  return boxes.flatMap((box, index) => (frame && box.bottom > frame.top && box.top < frame.bottom ? [index] : []));
}

/** The old pages stay until the new ones in view are drawn. */
async function layOut(section: Section, chart: number, isReload: boolean): Promise<Shown> {
  const outline = await backend.ask({ ask: "outline", section: section.id });
  const indices = (isReload ? pagesInView() : [0]).filter((index) => index < outline.pages.length);
  const draw = async (index: number): Promise<[number, string]> => [
    index,
    await decoded(await backend.picture({ ask: "page", section: section.id, number: index + 1 })),
  ];
  return { section, chart, outline, pictures: new Map(await Promise.all(indices.map(draw))), isReload };
}

async function show(): Promise<void> {
  const [isLatest, section, { chart, is_outdated }, old] = [showTurn(), wanted.value, state.value, shown.value];
  if (!section) {
    replaceShown(undefined);
    status.value = is_outdated ? "These files make no chart yet. The problem is shown below." : "";
    return;
  }
  try {
    const isSame = old?.section.id === section.id;
    const next = isSame && old.chart === chart ? undefined : await layOut(section, chart, isSame);
    if (!isLatest()) return;
    if (next) replaceShown(next);
    document.title = `${selected.value ? `U+${selected.value} · ` : ""}${section.name} · codechart`;
    status.value = is_outdated ? backend.outdated : "";
  } catch (error) {
    if (!isLatest()) return;
    if (old?.section.id !== section.id) replaceShown(undefined);
    status.value = messageOf(error);
  }
}

async function check(): Promise<void> {
  const isLatest = problemsTurn();
  await backend.pause();
  if (!isLatest()) return;
  settled.value = state.value.version;
  const found = await backend.ask({ ask: "problems" });
  if (!isLatest()) return;
  problems.value = found;
  if (state.value.is_outdated ? !isOpen.problems.value : haveProblemsOpened) {
    isOpen.problems.value = haveProblemsOpened = state.value.is_outdated;
  }
}

/** Shows each new version of the chart. */
export async function follow(): Promise<void> {
  const report = (error: unknown): void => {
    status.value = messageOf(error);
  };
  addEventListener("hashchange", addressChanged);
  for (;;) {
    try {
      state.value = await backend.nextState();
      await show();
      // The checks may take longer than the next change takes to arrive.
      check().catch(report);
    } catch (error) {
      report(error);
    }
  }
}
