// Messages about what was done, and the progress of long work.
import { signal } from "@preact/signals";
import { messageOf } from "../viewer/backend.ts";

export interface Notice {
  lines: string[];
  look?: "error" | "warning";
  /** The label of a button, and what it does. */
  action?: [string, () => unknown];
}

export interface Progress {
  stage: string;
  done: number;
  steps: number;
  stop(): void;
}

/** Shorter work would only make the bar flicker. */
const PROGRESS_DELAY_MS = 500;
/** It stays until it is closed or out of date, so that a slow reader misses nothing. */
export const notice = signal<Notice>();
export const storageFault = signal("");
export const running = signal<Progress[]>([]);

export function notify(lines: string[], rest: Omit<Notice, "lines"> = {}): void {
  notice.value = lines.length ? { lines, ...rest } : undefined;
}

export const report = (error: unknown): void => notify([messageOf(error)], { look: "error" });

export function showProgress(stop: () => void): {
  update(stage: string, done: number, steps: number): void;
  end(): void;
} {
  const own: Progress = { stage: "working", done: 0, steps: 0, stop };
  const timer = setTimeout(() => {
    running.value = [...running.value, own];
  }, PROGRESS_DELAY_MS);
  return {
    update(stage, done, steps) {
      Object.assign(own, { stage, done, steps });
      if (running.value.includes(own)) running.value = [...running.value];
    },
    end() {
      clearTimeout(timer);
      if (running.value.includes(own)) running.value = running.value.filter((other) => other !== own);
    },
  };
}
