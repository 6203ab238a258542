// @ts-check
// Messages about what was done, and the progress of long work.
import { byId, make, makeButton, messageOf } from "../../src/viewer/page/common.js";

/** Shorter work would only make the bar flicker. */
const PROGRESS_DELAY_MS = 400;

/**
 * Replaces the last notice. It stays until it is closed, so that a slow reader misses nothing.
 * @param {string[]} lines @param {{isError?: boolean, undo?: () => void}} options @returns {void}
 */
export function notify(lines, { isError = false, undo } = {}) {
  const close = () => notify([]);
  const card = make(
    "div",
    { class: isError ? "card error" : "card", role: isError ? "alert" : "status" },
    make("div", {}, ...lines.map((line) => make("p", {}, line))),
    undo ? makeButton("Undo", () => (close(), undo())) : null,
    makeButton("×", close, { "aria-label": "Close this message" }),
  );
  byId("notice").replaceChildren(...(lines.length ? [card] : []));
}

/** An error is out of date once the files have changed, or the work has succeeded. @returns {void} */
export function clearError() {
  byId("notice").querySelector(".error")?.remove();
}

/** Makes a handler that reports its failure.
 * @template {unknown[]} Arguments @param {(...given: Arguments) => Promise<unknown>} work
 * @returns {(...given: Arguments) => Promise<unknown>} */
export function reporting(work) {
  return (...given) => work(...given).catch((error) => notify([messageOf(error)], { isError: true }));
}

/** @param {string | null} message @returns {void} */
export function showStorageFault(message) {
  Object.assign(byId("storage-fault"), { textContent: message, hidden: !message });
}

/** @param {() => void} stop @returns {{update(stage: string, done: number, steps: number): void, end(): void}} */
export function showProgress(stop) {
  const [words, bar] = [make("span", {}, "Working…"), document.createElement("progress")];
  const card = make("div", { class: "card" }, make("label", {}, words, bar), makeButton("Stop", stop));
  const timer = setTimeout(() => byId("progress").append(card), PROGRESS_DELAY_MS);
  return {
    update(stage, done, steps) {
      words.textContent = `${stage[0].toUpperCase()}${stage.slice(1)}…`;
      if (steps > 0) Object.assign(bar, { max: steps, value: done });
      else bar.removeAttribute("value");
    },
    end() {
      clearTimeout(timer);
      card.remove();
    },
  };
}
