// @ts-check
// Where the page gets its chart: from the server of `codechart preview`, or from the worker of the browser edition.

/** @import { Reply, Request, Section } from "../../../web/protocol.js" */

/** @template {Reply["is"]} Kind @typedef {Extract<Reply, {is: Kind}>} ReplyOf */
/** @template {Request["ask"]} Ask @typedef {Extract<Request, {ask: Ask}>} RequestOf */
/**
 * The reply that a request gets, unless it fails.
 * @template {Request} Asked
 * @typedef {ReplyOf<Asked["ask"] extends Reply["is"] ? Asked["ask"] : Asked["ask"] extends "open" ? "changes" | "question" : Asked["ask"] extends "edit" | "renumber" ? "changes" : "file">} ReplyTo
 */
/** @typedef {RequestOf<"state" | "problems" | "search" | "outline" | "character">} Question */
/** @typedef {RequestOf<"page" | "glyph" | "thumbnail" | "shaped">} Picture */

/**
 * @typedef {object} Backend
 * @property {() => Promise<ReplyOf<"state">>} nextState Waits until the files have changed.
 * @property {<Asked extends Question>(request: Asked) => Promise<ReplyTo<Asked>>} ask
 * @property {(image: HTMLImageElement, request: Picture) => Promise<void>} draw Waits for the picture unless the image is lazy.
 * @property {(section: Section) => void} sectionShown
 * @property {string} outdated What to say while the files make no chart.
 * @property {(name: string, line: number, takesFocus: boolean) => void} [goToLine] Only where there is an editor.
 */

/** @type {Backend} */
export let backend;

/** @param {Backend} chosen @returns {void} */
export function connect(chosen) {
  backend = chosen;
}
