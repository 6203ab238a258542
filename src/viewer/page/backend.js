// @ts-check
// Where the page gets its chart: from the server of `codechart preview`, or from the worker of the browser edition.

/**
 * @typedef {object} Backend
 * @property {() => Promise<import("./common.js").State>} nextState Waits until the files have changed.
 * @property {(path: string, query?: Record<string, string>) => Promise<any>} ask The JSON of a route.
 * @property {(image: HTMLImageElement, path: string, query?: Record<string, string>) => Promise<void>} draw
 *   Shows the picture of a route. It waits for the picture unless the image is lazy.
 * @property {(section: import("./common.js").Section) => void} sectionShown
 * @property {string} outdated What to say while the files make no chart.
 * @property {(name: string, line: number, takesFocus: boolean) => void} [goToLine] Only where there is an editor.
 */

/** @type {Backend} */
export let backend;

/** @param {Backend} chosen @returns {void} */
export function connect(chosen) {
  backend = chosen;
}
