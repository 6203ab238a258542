// Undo and Redo for every change of the open project's files, whether it was typed or made by a form.
import { byId } from "../../src/viewer/page/common.js";
import { notify } from "./notices.js";
import { changeFiles, onChange, project } from "./project.js";

/** The content of some files at one moment. A file that did not exist has none. */
type Step = Map<string, Uint8Array<ArrayBuffer> | undefined>;

/** Keys that follow each other sooner than this are one step. */
const TYPING_PAUSE_MS = 1000;
/** Each step holds whole files, so old ones are dropped beyond this. */
const MAX_BYTES = 200e6;
const steps: Record<"undo" | "redo", Step[]> = { undo: [], redo: [] };
let known = new Map(project.files);
let lastKey = { path: "", time: 0 };
/** Where the change that is being made goes. It is `redo` while a step is undone. */
let restoring: "undo" | "redo" | undefined;

function sizeOf(all: Step[]): number {
  return all.flatMap((step) => [...step.values()]).reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
}

function record(paths: string[], isTyped: boolean): void {
  const goesOn = isTyped && lastKey.path === paths[0] && performance.now() - lastKey.time < TYPING_PAUSE_MS;
  lastKey = { path: isTyped ? paths[0] : "", time: performance.now() };
  if (!restoring) steps.redo = [];
  if (!goesOn) steps[restoring ?? "undo"].push(new Map(paths.map((path) => [path, known.get(path)])));
  while (steps.undo.length > 1 && sizeOf(steps.undo) > MAX_BYTES) steps.undo.shift();
}

function restore(from: "undo" | "redo"): void {
  const step = steps[from].pop();
  if (!step) return;
  restoring = from === "undo" ? "redo" : "undo";
  notify([]);
  changeFiles(step);
  restoring = undefined;
}

onChange(({ paths, isOtherProject, isTyped }) => {
  if (isOtherProject) [steps.undo, steps.redo, lastKey.path] = [[], [], ""];
  else if (paths.length > 0) record(paths, isTyped);
  known = new Map(project.files);
  for (const name of ["undo", "redo"] as const) byId(name).toggleAttribute("disabled", steps[name].length === 0);
});
for (const name of ["undo", "redo"] as const) byId(name).addEventListener("click", () => restore(name));
