// @ts-check
// Starts the page with the server of `codechart preview` behind it.
import { byId } from "./common.js";
import { start } from "./main.js";

const STOPPED = "The preview has stopped. This page will go on when it is started again.";
let [version, hasFailed] = [0, false];

/** @param {string} path @param {Record<string, string>} query @returns {string} */
const address = (path, query) => `/api/${path}?${new URLSearchParams(query)}`.replace(/\?$/, "");

/** @param {string} path @param {Record<string, string>} query @returns {Promise<any>} */
async function ask(path, query = {}) {
  const response = await fetch(address(path, query)).catch(() => Promise.reject(new Error(STOPPED)));
  if (!response.ok) throw new Error((await response.text()) || response.statusText);
  return response.json();
}

/** Each request is answered when a file is saved. @returns {Promise<import("./common.js").State>} */
async function nextState() {
  if (hasFailed) await new Promise((resume) => setTimeout(resume, 1000));
  const after = hasFailed ? 0 : version;
  hasFailed = true;
  const state = await ask("state", { after: String(after) });
  [version, hasFailed] = [state.version, false];
  return version === after ? nextState() : state;
}

start({
  nextState,
  ask,
  async draw(image, path, query = {}) {
    // The browser would reuse a picture from before the last save, if the address did not change.
    image.src = address(path, { ...query, version: String(version) });
    if (image.loading !== "lazy") await image.decode();
  },
  sectionShown({ id, file }) {
    Object.assign(byId("block-pdf"), { href: address(`sections/${id}/pdf`, {}), download: file ?? `${id}.pdf` });
  },
  outdated: "The last save has a fault, so this is still the chart from before it.",
});
