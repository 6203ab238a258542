// What the core says of the open project. An answer is kept up to date only while a component shows it.
import { type ReadonlySignal, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { Request } from "../../protocol.js";
import { type Backend, messageOf, type ReplyTo } from "../../viewer/backend.ts";
import { forgetChart, moveTo, standard, status } from "../../viewer/chart.ts";
import { engine } from "../engine.js";
import { assets, load, SHAPES } from "../site.js";
import { announce, onChange, project } from "./current.ts";

/** `version` is that of the files which it is about. */
export type Answer<Asked extends Request> = { version: number; reply?: ReplyTo<Asked>; fault?: string };

const PAUSE_MS = 300;
/** The version of the files at the last pause in typing. */
const restedVersion = signal(0);
/** The same, but only once the chart has been drawn. Slow answers wait for this. */
const drawnVersion = signal(0);
let [askedVersion, lastKeyTime, isDrawing, wake] = [0, 0, false, (): void => {}];

async function pause(): Promise<void> {
  do await new Promise((resume) => setTimeout(resume, PAUSE_MS / 10));
  while (isDrawing || performance.now() - lastKeyTime < PAUSE_MS);
}

/** Tells that a key was pressed whose change is still to come. */
export function noteKey(): void {
  lastKeyTime = performance.now();
}

async function answerTo<Asked extends Request>(request: Asked): Promise<Answer<Asked>> {
  const { version } = project;
  return engine.ask(request).then(
    (reply) => ({ version, reply }),
    (error) => ({ version, fault: messageOf(error) }),
  );
}

function shared<Asked extends Request>(request: Asked, moment = restedVersion): ReadonlySignal<Answer<Asked>> {
  let stop = (): void => {};
  const refresh = async (version: number): Promise<void> => {
    if (version <= answer.peek().version || !project.id) return;
    const next = await answerTo(request);
    if (next.version >= project.openedAt) answer.value = next;
  };
  const answer = signal<Answer<Asked>>(
    { version: 0 },
    {
      watched: () => {
        stop = moment.subscribe(refresh);
      },
      unwatched: () => stop(),
    },
  );
  onChange(({ isOtherProject }) => {
    if (isOtherProject) answer.value = { version: 0 };
  });
  return answer;
}

export const table = shared({ ask: "rows" });
export const form = shared({ ask: "form" });
export const doubts = shared({ ask: "properties", code: null }, drawnVersion);
export const tabs = shared({ ask: "tabs" });
export const marks = shared({ ask: "marks" }, drawnVersion);

/** The answer to a request of one component. The last one stays until the next has come. */
export function useAnswer<Asked extends Request>(request: Asked | undefined): Answer<Asked> {
  const [answer, setAnswer] = useState<Answer<Asked>>({ version: 0 });
  useEffect(() => {
    let isWanted = true;
    if (request) answerTo(request).then((next) => isWanted && setAnswer(next));
    else setAnswer({ version: 0 });
    return () => {
      isWanted = false;
    };
  }, [JSON.stringify(request), restedVersion.value]);
  return answer;
}

export const workerBackend: Backend = {
  async nextState() {
    for (;;) {
      while (askedVersion === project.version || !project.id) {
        isDrawing = false;
        await new Promise<void>((resume) => {
          wake = resume;
        });
      }
      [askedVersion, isDrawing] = [project.version, true];
      if (standard.value.length === 0) standard.value = (await engine.ask({ ask: "standard" })).sections;
      const state = await engine.ask({ ask: "state", after: null });
      if (state.version >= project.openedAt) return state;
    }
  },
  async ask(request) {
    // The worker would answer nothing else while it fetched the shapes.
    if (request.ask === "similar") await load(assets.fonts[SHAPES]);
    return engine.ask(request);
  },
  async picture(request) {
    const { media_type, parts } = await engine.ask(request);
    return new Blob(parts, { type: media_type });
  },
  pause,
  outdated: "The last change has a fault, so this is still the chart from before it.",
};

onChange(async ({ isOtherProject, field }) => {
  if (field) noteKey();
  // The address of a reload or of a link is kept for the first project.
  if (isOtherProject && askedVersion > 0) {
    forgetChart();
    moveTo("");
  }
  wake();
  if (!field) restedVersion.value = project.version;
  await pause();
  restedVersion.value = drawnVersion.value = project.version;
});
// A font that could not be fetched may be there now.
addEventListener("online", () => status.value && announce({}));
