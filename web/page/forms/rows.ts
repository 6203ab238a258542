// The rows of the project's characters, and the edits that several forms make to them.
import { computed, signal } from "@preact/signals";
import type { AnnotationKind, Row } from "../../protocol.js";
import { selected } from "../../viewer/chart.ts";
import { table } from "../project/answers.ts";
import { change } from "../project/changes.ts";
import { project } from "../project/current.ts";

export const rows = computed((): Row[] => table.value.reply?.rows ?? []);
export const selectedIndex = computed((): number => rows.value.findIndex(({ code }) => code === selected.value));

/** The version of the files that the rows must have before they are used again. */
const renumberedAt = signal(0);
/** Whether the rows in view may have other codes by now. An edit would then reach the wrong character. */
export const areStale = computed((): boolean => table.value.version < renumberedAt.value);

export async function renumbering(change: Promise<void>): Promise<void> {
  renumberedAt.value = Number.POSITIVE_INFINITY;
  try {
    await change;
    renumberedAt.value = project.version;
  } catch (error) {
    renumberedAt.value = 0;
    throw error;
  }
}

/** Unicode's names are in capitals, with single spaces. */
export function characterName(typed: string): string {
  const name = typed.trim().replace(/\s+/g, " ").toUpperCase();
  if (!name) throw new Error("A character needs a name.");
  return name;
}

export const textsOf = (row: Row, kind: AnnotationKind): string[] =>
  row.annotations.filter(([own]) => own === kind).map(([, text]) => text);

/** Whether a comment asks for a change to an encoded character. */
export const isRequest = (text: string): boolean => /^(new glyph\.?$|(remove|replace)\s*:)/i.test(text);

export async function giveDrawing(code: string, file: File): Promise<void> {
  await change({ ask: "draw", code }, { parts: [new Uint8Array(await file.arrayBuffer())] });
}
