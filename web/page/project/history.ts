// Undo and Redo for every change of the open project's files, whether it was typed or made by a form.
import { signal } from "@preact/signals";
import { notify } from "../notices.ts";
import { changeFiles, type FileChanges, onChange, project } from "./current.ts";

export type Direction = "undo" | "redo";

/** Keys in one field that follow each other sooner than this are one step. */
const TYPING_PAUSE_MS = 1500;
/** Each step holds whole files, so old ones are dropped beyond this. */
const MAX_BYTES = 200e6;
/** A step has the content of some files before a change. */
const steps: Record<Direction, FileChanges[]> = { undo: [], redo: [] };
export const stepCounts = signal({ undo: 0, redo: 0 });
let known = new Map(project.files);
let lastKey: { field?: string; time: number } = { time: 0 };
/** Where the change that is being made goes. It is `redo` while a step is undone. */
let restoring: Direction | undefined;

function sizeOf(all: FileChanges[]): number {
  return all.flatMap((step) => [...step.values()]).reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
}

function record(paths: string[], field: string | undefined): void {
  const goesOn = field !== undefined && lastKey.field === field && performance.now() - lastKey.time < TYPING_PAUSE_MS;
  lastKey = { field, time: performance.now() };
  if (!restoring) steps.redo = [];
  const earlier = (goesOn && steps.undo.pop()) || [];
  steps[restoring ?? "undo"].push(new Map([...paths.map((path) => [path, known.get(path)] as const), ...earlier]));
  while (steps.undo.length > 1 && sizeOf(steps.undo) > MAX_BYTES) steps.undo.shift();
}

export function restore(from: Direction): void {
  const step = steps[from].pop();
  if (!step) return;
  restoring = from === "undo" ? "redo" : "undo";
  notify([]);
  changeFiles(step);
  restoring = undefined;
}

onChange(({ paths, isOtherProject, field }) => {
  if (isOtherProject) [steps.undo, steps.redo, lastKey] = [[], [], { time: 0 }];
  else if (paths.length > 0) record(paths, field);
  known = new Map(project.files);
  stepCounts.value = { undo: steps.undo.length, redo: steps.redo.length };
});
