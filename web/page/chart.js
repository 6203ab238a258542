// @ts-check
// Gives the viewer's page its chart from the worker.
import { byId, messageOf, setStatus } from "../../src/viewer/page/common.js";
import { clearPages } from "../../src/viewer/page/pages.js";
import { engine } from "./engine.js";
import { announce, onChange, project } from "./project.js";
import { goToLine, markFindings } from "./tabs.js";

/** The checks wait for this pause in typing, so that they do not hold up the next key. */
const PAUSE_MS = 250;
let [askedVersion, lastKeyTime, wake] = [0, 0, () => {}];
/** @type {import("../../src/viewer/page/common.js").Section | undefined} */
export let shownSection;

/** @param {string} path @param {Record<string, string>} query @returns {Promise<import("./engine.js").Reply>} */
const view = (path, query = {}) => engine.ask({ ask: "view", path, query });

/** @param {string} path @param {Record<string, string>} [query] @returns {Promise<any>} */
async function askJson(path, query) {
  const { head, parts } = await view(path, query);
  return parts.length ? JSON.parse(new TextDecoder().decode(parts[0])) : head;
}

/** @type {Promise<any> | undefined} */
let pendingFindings;

/** @returns {Promise<any>} */
async function askFindings() {
  do await new Promise((resume) => setTimeout(resume, PAUSE_MS / 8));
  while (performance.now() - lastKeyTime < PAUSE_MS);
  pendingFindings = undefined;
  const [version, marks] = [project.version, engine.ask({ ask: "marks" })];
  marks.then(({ head }) => version === project.version && markFindings(head), () => {});
  return askJson("diagnostics");
}

/** @param {HTMLImageElement} image @param {string} path @param {Record<string, string>} [query] @returns {Promise<void>} */
async function drawNow(image, path, query) {
  const { head, parts } = await view(path, query);
  const address = URL.createObjectURL(new Blob(parts, { type: head.type }));
  Object.assign(image, { loading: "eager", src: address });
  await image.decode().finally(() => URL.revokeObjectURL(address));
}

/** @type {WeakMap<Element, () => void>} */
const undrawn = new WeakMap();
const nearView = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearView.unobserve(target);
      undrawn.get(target)?.();
    }
  },
  /** @type {IntersectionObserverInit} */ ({ scrollMargin: "300px" }),
);

/** @type {import("../../src/viewer/page/backend.js").Backend} */
export const workerBackend = {
  async nextState() {
    while (askedVersion === project.version) await new Promise((resume) => (wake = () => resume(null)));
    askedVersion = project.version;
    return askJson("state");
  },
  ask: (path, query) => (path === "diagnostics" ? (pendingFindings ??= askFindings()) : askJson(path, query)),
  async draw(image, path, query) {
    if (image.loading !== "lazy") return drawNow(image, path, query);
    // A page that a newer chart has taken the place of may be gone from that chart.
    const isWanted = () => image.isConnected && byId("pages").dataset.chart === String(project.version);
    undrawn.set(image, () => drawNow(image, path, query).catch((error) => isWanted() && setStatus(messageOf(error))));
    nearView.observe(image);
  },
  sectionShown: (section) => (shownSection = section),
  outdated: "The last change has a fault, so this is still the chart from before it.",
  goToLine,
};

onChange(({ isOtherProject, isTyped }) => {
  if (isTyped) lastKeyTime = performance.now();
  // The address of a reload or of a link is kept for the first project.
  if (isOtherProject && askedVersion > 0) {
    history.replaceState(null, "", location.pathname + location.search);
    clearPages();
  }
  wake();
});
// A font that could not be fetched may be there now.
addEventListener("online", () => byId("status").hidden || announce({}));
