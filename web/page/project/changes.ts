// The one way in which the forms change the project. Changes are made in turn, each on the files that the last one left.
import type { Edit } from "../../protocol.js";
import { queue, type ReplyOf, type RequestOf } from "../../viewer/backend.ts";
import { engine, type Parts } from "../engine.js";
import { notice, notify } from "../notices.ts";
import { changeFiles, type FileChanges, hasUnsavedWork, onChange, project } from "./current.ts";
import { type Direction, restore } from "./history.ts";

type Changing = RequestOf<"edit" | "remove" | "pick" | "draw" | "paste">;

interface Options {
  parts?: Uint8Array[];
  /** The field in which the change is being typed. */
  field?: string;
  /** Files to remove in the same step. */
  removed?: string[];
  /** What to tell the user first. */
  says?: string;
}

const ordered = queue();
let waitingCount = 0;

export function inTurn<T>(job: () => Promise<T>): Promise<T> {
  const { openedAt } = project;
  const left = (): Promise<T> =>
    Promise.reject(new Error("Another project is open now, so your last change was not made."));
  waitingCount += 1;
  return ordered(() => (project.openedAt === openedAt ? job() : left())).finally(() => {
    waitingCount -= 1;
  });
}

/** Resolves when the changes that were asked for so far are made. */
export const changesMade = (): Promise<void> => ordered(async () => {});
export const step = (direction: Direction): Promise<void> => inTurn(async () => restore(direction));

/** Asks again if the files change meanwhile, as they may in another tab. */
export async function onPresentFiles<T>(ask: () => Promise<T>): Promise<T> {
  for (;;) {
    const { version } = project;
    const reply = await ask();
    if (version === project.version) return reply;
  }
}

export function store({ paths, parts, removed, notes }: ReplyOf<"changes"> & Parts, options: Options = {}): void {
  const files: FileChanges = new Map(paths.map((path, index) => [path, parts[index]]));
  for (const path of [...removed, ...(options.removed ?? [])]) files.set(path, undefined);
  if (files.size > 0) changeFiles(files, options.field);
  const lines = [...(options.says ? [options.says] : []), ...notes];
  if (lines.length === 0) return;
  notify(lines, { action: files.size > 0 ? ["Undo", () => step("undo")] : undefined });
}

/** A request that depends on the files is made by a function, when its turn has come. */
export function change(request: Changing | (() => Promise<Changing>), options: Options = {}): Promise<void> {
  return inTurn(async () => {
    const { openedAt } = project;
    const reply = await onPresentFiles(async () =>
      engine.ask(typeof request === "function" ? await request() : request, options.parts),
    );
    if (openedAt === project.openedAt) store(reply, options);
  });
}

export const edit = (wanted: Edit, options?: Options): Promise<void> => change({ ask: "edit", edit: wanted }, options);

onChange(({ isOtherProject }) => {
  const shown = notice.value;
  if (shown?.look || isOtherProject) notify([]);
  // Its Undo would now take back another change.
  else if (shown?.action) notify(shown.lines);
});
addEventListener("beforeunload", (event) => (waitingCount > 0 || hasUnsavedWork()) && event.preventDefault());
