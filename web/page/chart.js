// @ts-check
// Gives the viewer's page its chart from the worker.
import { byId, messageOf, setStatus } from "../../src/viewer/page/common.js";
import { clearPages } from "../../src/viewer/page/pages.js";
import { engine } from "./engine.js";
import { announce, onChange, project } from "./project.js";
import { goToLine, markFindings } from "./tabs.js";

/** @import { Picture, Question, ReplyOf, ReplyTo } from "../../src/viewer/page/backend.js" */

/** The checks wait for this pause in typing, so that they do not hold up the next key. */
const PAUSE_MS = 250;
let [askedVersion, lastKeyTime, wake] = [0, 0, () => {}];
/** @type {import("../protocol.js").Section | undefined} */
export let shownSection;

/** @type {Promise<ReplyOf<"problems">> | undefined} */
let pendingFindings;

/** @returns {Promise<ReplyOf<"problems">>} */
async function askFindings() {
  do await new Promise((resume) => setTimeout(resume, PAUSE_MS / 8));
  while (performance.now() - lastKeyTime < PAUSE_MS);
  pendingFindings = undefined;
  const [version, marks] = [project.version, engine.ask({ ask: "marks" })];
  marks.then((reply) => version === project.version && markFindings(reply.marks), () => {});
  return engine.ask({ ask: "problems" });
}

/** @param {HTMLImageElement} image @param {Picture} request @returns {Promise<void>} */
async function drawNow(image, request) {
  const { media_type, parts } = await engine.ask(request);
  const address = URL.createObjectURL(new Blob(parts, { type: media_type }));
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
    return engine.ask({ ask: "state", after: null });
  },
  /** @template {Question} Asked @param {Asked} request @returns {Promise<ReplyTo<Asked>>} */
  ask(request) {
    if (request.ask !== "problems") return engine.ask(request);
    return /** @type {Promise<ReplyTo<Asked>>} */ (pendingFindings ??= askFindings());
  },
  async draw(image, request) {
    if (image.loading !== "lazy") return drawNow(image, request);
    // A page that a newer chart has taken the place of may be gone from that chart.
    const isWanted = () => image.isConnected && byId("pages").dataset.chart === String(project.version);
    undrawn.set(image, () => drawNow(image, request).catch((error) => isWanted() && setStatus(messageOf(error))));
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
