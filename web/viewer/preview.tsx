// The page of `codechart preview`, with its server behind it.
import { type JSX, render } from "preact";
import type { Request } from "../protocol.js";
import { Blocks } from "./Blocks.tsx";
import { connect, type ReplyOf } from "./backend.ts";
import { follow, isOpen, state, wanted } from "./chart.ts";
import { Details } from "./Details.tsx";
import { Keys } from "./Keys.tsx";
import { Pages, pagesView } from "./Pages.tsx";
import { ProblemCount, ProblemList } from "./ProblemList.tsx";
import { Toggle } from "./parts.tsx";
import { Search } from "./Search.tsx";
import { TryText } from "./TryText.tsx";

const STOPPED = "The preview has stopped. This page will go on when it is started again.";
let [version, hasFailed] = [0, false];

const address = (request: Request): string => `/api?${new URLSearchParams({ request: JSON.stringify(request) })}`;

async function send(request: Request): Promise<Response> {
  const response = await fetch(address(request)).catch(() => Promise.reject(new Error(STOPPED)));
  if (response.ok) return response;
  if (response.status !== 422) throw new Error((await response.text()) || response.statusText);
  const failure: ReplyOf<"failure"> = await response.json();
  throw new Error(failure.error);
}

/** Each request is answered when a file is saved. */
async function nextState(): Promise<ReplyOf<"state">> {
  if (hasFailed) await new Promise((resume) => setTimeout(resume, 1000));
  const after = hasFailed ? 0 : version;
  hasFailed = true;
  const next: ReplyOf<"state"> = await (await send({ ask: "state", after })).json();
  [version, hasFailed] = [next.version, false];
  return version === after ? nextState() : next;
}

function Preview(): JSX.Element {
  const [title, section] = [state.value.title ?? "codechart", wanted.value];
  return (
    <div id="preview">
      <header class="toolbar">
        <Toggle id="toggle-blocks" panel={isOpen.blocks} focus="block-filter">
          Blocks
        </Toggle>
        <h1 id="title" title={title}>
          {title}
        </h1>
        <Search />
        <Toggle id="toggle-shaper" panel={isOpen.shaper} focus="sample">
          Try text
        </Toggle>
        <ProblemCount />
        <span class="joined">
          <a class="button" href={address({ ask: "pdf", section: section?.id ?? null })} download={section?.file}>
            Block PDF
          </a>
          <a class="button" href={address({ ask: "pdf", section: null })} download="chart.pdf">
            Whole PDF
          </a>
        </span>
        <Toggle id="toggle-keys" panel={isOpen.keys} focus="">
          Keys
        </Toggle>
      </header>
      <Blocks />
      <main class="chart">
        <Pages />
        <TryText />
        <ProblemList />
      </main>
      <Details />
      <Keys />
    </div>
  );
}

connect({
  nextState,
  ask: async (request) => (await send(request)).json(),
  picture: async (request) => (await send(request)).blob(),
  pause: async () => {},
  outdated: "The last save has a fault, so this is still the chart from before it.",
});
render(<Preview />, document.body);
pagesView()?.focus();
follow();
