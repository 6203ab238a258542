// @ts-check
// Starts the page with the server of `codechart preview` behind it.
import { byId } from "./common.js";
import { start } from "./main.js";

/** @import { Request } from "../../../web/protocol.js" */
/** @import { ReplyOf } from "./backend.js" */

const STOPPED = "The preview has stopped. This page will go on when it is started again.";
let [version, hasFailed] = [0, false];

/** The browser would reuse a picture from before the last save, if the address did not change.
 * @param {Request} request @returns {string} */
const address = (request) => `/api?${new URLSearchParams({ request: JSON.stringify(request), version: String(version) })}`;

/** @type {import("./backend.js").Backend["ask"]} */
async function ask(request) {
  const response = await fetch(address(request)).catch(() => Promise.reject(new Error(STOPPED)));
  if (response.ok) return response.json();
  if (response.status !== 422) throw new Error((await response.text()) || response.statusText);
  /** @type {ReplyOf<"failure">} */
  const failure = await response.json();
  throw new Error(failure.error);
}

/** Each request is answered when a file is saved. @returns {Promise<ReplyOf<"state">>} */
async function nextState() {
  if (hasFailed) await new Promise((resume) => setTimeout(resume, 1000));
  const after = hasFailed ? 0 : version;
  hasFailed = true;
  const state = await ask({ ask: "state", after });
  [version, hasFailed] = [state.version, false];
  return version === after ? nextState() : state;
}

byId("whole-pdf").setAttribute("href", address({ ask: "pdf", section: null }));
start({
  nextState,
  ask,
  async draw(image, request) {
    image.src = address(request);
    if (image.loading !== "lazy") await image.decode();
  },
  sectionShown({ id, file }) {
    Object.assign(byId("block-pdf"), { href: address({ ask: "pdf", section: id }), download: file });
  },
  outdated: "The last save has a fault, so this is still the chart from before it.",
});
