// @ts-check
// Runs the core, so that the page never waits for it. `engine.js` is the other end.
// @ts-ignore: wasm-bindgen writes it while building.
import start, { Core } from "core";
import { assets, cached, inSite, keep, SHAPES } from "./site.js";

const PROGRESS_PAUSE_MS = 80;
/** @type {Map<string, Uint8Array>} */
const keptFonts = new Map();
/** @type {Promise<void>[]} */
const keeping = [];
let [lastReport, panic] = [0, ""];
/** @type {{attach(part: Uint8Array): void, answer(request: string): string, detach(): Uint8Array | undefined}} */
let core;

class MissingFont extends Error {}

/** The core asks in the middle of laying out a page, so the request must block. @param {string} name @returns {Uint8Array} */
function fetchFont(name) {
  const [known, asset, request] = [keptFonts.get(name), assets.fonts[name], new XMLHttpRequest()];
  if (known) return known;
  postMessage({ progress: [`fetching the font ${name}`, 0, 0] });
  try {
    request.open("GET", inSite(asset.address), false);
    request.responseType = "arraybuffer";
    request.send();
  } catch {
    // The size below tells of this failure too.
  }
  if (request.response?.byteLength !== asset.size) {
    throw new MissingFont(`This needs the font ${name}, which has not been fetched yet. Go online once, and it will be kept.`);
  }
  const bytes = new Uint8Array(request.response);
  keptFonts.set(name, bytes);
  keeping.push(keep(asset, bytes));
  return bytes;
}

/** @param {string} stage @param {number} done @param {number} steps @returns {void} */
function reportProgress(stage, done, steps) {
  if (done > 0 && performance.now() - lastReport < PROGRESS_PAUSE_MS) return;
  lastReport = performance.now();
  postMessage({ progress: [stage, done, steps] });
}

/** @param {string} name @returns {Promise<void>} */
async function recall(name) {
  const bytes = keptFonts.get(name) ?? (await cached(assets.fonts[name]));
  if (bytes) keptFonts.set(name, bytes);
}

/** @param {WebAssembly.Module} module @returns {Promise<void>} */
async function prepare(module) {
  Object.assign(globalThis, { host: { fetchFont, reportProgress, reportPanic: (/** @type {string} */ text) => (panic = text) } });
  await Promise.all([start({ module_or_path: module }), ...Object.keys(assets.fonts).map(recall)]);
  core = Core.start();
}

/** @param {import("../protocol.js").Request} request @param {Uint8Array[]} parts @returns {Promise<void>} */
async function answer(request, parts) {
  if (request.ask === "similar") await recall(SHAPES);
  for (const part of parts) core.attach(part);
  const [reply, replies] = [JSON.parse(core.answer(JSON.stringify(request))), /** @type {Uint8Array[]} */ ([])];
  for (let part; (part = core.detach()); ) replies.push(part);
  // The worker may be ended as soon as it has answered.
  await Promise.all(keeping.splice(0));
  postMessage({ ...reply, parts: replies }, { transfer: replies.map((part) => part.buffer) });
}

onmessage = async ({ data: { module, lock, request, parts } }) => {
  try {
    if (request) return await answer(request, parts);
    // The page waits for this lock, and so learns of it if the browser ends the worker.
    await new Promise((held) => navigator.locks?.request(lock, () => new Promise(() => held(null))).catch(held) ?? held(null));
    await prepare(module);
    postMessage({ is: "update", parts: [] });
  } catch (error) {
    // An exception leaves the core half way through its work, so it cannot be used again.
    await Promise.all(keeping);
    postMessage(error instanceof MissingFont ? { refusal: error.message } : { crash: panic || String(error) });
  }
};
