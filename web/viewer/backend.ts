// Where the page gets its chart: from the server of `codechart preview`, or from the worker of the browser edition.
import type { Reply, Request } from "../protocol.js";

export type ReplyOf<Kind extends Reply["is"]> = Extract<Reply, { is: Kind }>;
export type RequestOf<Ask extends Request["ask"]> = Extract<Request, { ask: Ask }>;
/** The reply that a request gets, unless it fails. */
export type ReplyTo<Asked extends Request> = ReplyOf<
  Asked["ask"] extends Reply["is"]
    ? Asked["ask"]
    : Asked["ask"] extends "open"
      ? "changes" | "question"
      : Asked["ask"] extends "edit" | "remove" | "pick" | "draw" | "paste" | "start"
        ? "changes"
        : "file"
>;
export type Question = RequestOf<"state" | "problems" | "search" | "outline" | "character" | "similar">;
export type PictureRequest = RequestOf<"page" | "glyph" | "thumbnail" | "encoded" | "shaped">;

export interface Backend {
  /** Waits until the files have changed. */
  nextState(): Promise<ReplyOf<"state">>;
  ask<Asked extends Question>(request: Asked): Promise<ReplyTo<Asked>>;
  picture(request: PictureRequest): Promise<Blob>;
  /** Waits for a pause in typing. Work that can wait does so, and does not hold up the next key. */
  pause(): Promise<void>;
  /** What to say while the files make no chart. */
  outdated: string;
}

export let backend: Backend;

export function connect(chosen: Backend): void {
  backend = chosen;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Gives each call a test of whether it is still the latest, so that slow answers are dropped. */
export function turns(): () => () => boolean {
  let latest = 0;
  return () => {
    const own = ++latest;
    return () => own === latest;
  };
}

/** Runs jobs one after the other, also if one fails. */
export function queue(): <T>(job: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const done = last.then(job);
    last = done.catch(() => {});
    return done;
  };
}
