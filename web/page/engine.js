// @ts-check
// A worker that runs the core on the open project. The page holds the files, so a worker can be replaced at any time.
import { XzReadableStream } from "xz-decompress";
import { showProgress } from "./notices.ts";
import { project, uniqueId } from "./project/current.ts";
import { assets, inSite, load } from "./site.js";

/** @import { Reply, Request } from "../protocol.js" */
/** @import { ReplyTo } from "../viewer/backend.ts" */
/** @typedef {{parts: Uint8Array<ArrayBuffer>[]}} Parts The files that travel beside a reply. */

// @ts-ignore: The bundler defines it.
const WORKER = /** @type {string} */ (SITE_WORKER);
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {(done: number, size: number) => void} */
let reportFetching;

/** @param {Uint8Array<ArrayBuffer>} packed @returns {Promise<WebAssembly.Module>} */
async function compile(packed) {
  return WebAssembly.compile(await new Response(new XzReadableStream(new Blob([packed]).stream())).arrayBuffer());
}

/** The core, which is fetched and compiled once. @param {(done: number, size: number) => void} report @returns {Promise<WebAssembly.Module>} */
function core(report) {
  reportFetching = report;
  compiled ??= load(assets.core, (done, size) => reportFetching(done, size)).then(compile);
  return compiled.catch((error) => ((compiled = undefined), Promise.reject(error)));
}

/** Fetches the core while the first screen is read. If that fails, the first request tries again. @returns {void} */
export const prepareCore = () => void core(() => {}).catch(() => {});

class Crash extends Error {}

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (reply: Reply & Parts) => void, reject: (error: Error) => void} | undefined} */
  #waiting;
  /** What the worker has of the project. @type {{id: string, version: number, files: Map<string, Uint8Array>} | undefined} */
  #sent;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {ReturnType<typeof showProgress> | undefined} */
  #progress;

  /** Requests are answered in turn.
   * @template {Request} Asked @param {Asked} request @param {Uint8Array[]} parts @returns {Promise<ReplyTo<Asked> & Parts>} */
  ask(request, parts = []) {
    const reply = this.#queue.then(() => this.#askWithProgress(request, parts));
    this.#queue = reply.catch(() => {});
    return /** @type {Promise<ReplyTo<Asked> & Parts>} */ (reply);
  }

  /** @param {Error} reason what an unanswered request fails with @returns {void} */
  end(reason = new Error("You stopped the work. The next change starts it again.")) {
    this.#worker?.terminate();
    this.#waiting?.reject(reason);
    this.#worker = this.#waiting = this.#sent = undefined;
  }

  /** @param {Request} request @param {Uint8Array[]} parts @returns {Promise<Reply & Parts>} */
  async #askWithProgress(request, parts) {
    const progress = (this.#progress = showProgress(() => this.end()));
    /** @param {unknown} error @returns {Promise<Reply & Parts>} */
    const again = (error) => (error instanceof Crash ? this.#askOnce(request, parts) : Promise.reject(error));
    try {
      return await this.#askOnce(request, parts).catch(again);
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      const advice = "Your files are safe. Undo the last change, or if the files are very large, use the command line.";
      throw new Error(`codechart crashed twice on this (${error.message}). ${advice}`);
    } finally {
      progress.end();
    }
  }

  /** @param {Request} request @param {Uint8Array[]} parts @returns {Promise<Reply & Parts>} */
  async #askOnce(request, parts) {
    if (!this.#worker) await this.#start();
    if (this.#sent?.version !== project.version) await this.#update();
    const reply = await this.#send({ request, parts });
    if (reply.is === "failure") throw new Error(reply.error);
    return reply;
  }

  /** @returns {Promise<void>} */
  async #start() {
    const module = await core((done, size) => this.#progress?.update("fetching codechart", done, size));
    const [worker, lock] = [(this.#worker = new Worker(inSite(WORKER))), `codechart worker ${uniqueId()}`];
    /** @param {string} reason */
    const crashed = (reason) => worker === this.#worker && this.end(new Crash(reason));
    worker.onerror = (event) => (event.preventDefault(), crashed(event.message ?? "its worker could not be fetched"));
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      if (data.progress) this.#progress?.update(.../** @type {[string, number, number]} */ (data.progress));
      else if (data.crash) crashed(data.crash);
      else if (data.refusal) this.end(new Error(data.refusal));
      else this.#waiting?.resolve(data);
    };
    await this.#send({ module, lock });
    navigator.locks?.request(lock, () => crashed("the browser ended its worker")).catch(() => {});
  }

  /** Sends the files that the worker lacks. @returns {Promise<void>} */
  async #update() {
    const { id, version } = project;
    const [files, known] = [new Map(project.files), this.#sent?.id === id ? this.#sent.files : undefined];
    const written = [...files].filter(([path, bytes]) => known?.get(path) !== bytes);
    /** @type {Request} */
    const request = {
      ask: "update",
      version,
      // The command line also takes the date in UTC.
      environment: { today: new Date().toISOString().slice(0, 10), locale: navigator.language },
      paths: written.map(([path]) => path),
      removed: [...(known?.keys() ?? [])].filter((path) => !files.has(path)),
      is_whole: !known,
    };
    await this.#send({ request, parts: written.map(([, bytes]) => bytes) });
    this.#sent = { id, version, files };
  }

  /** @param {{request: Request, parts: Uint8Array[]} | {module: WebAssembly.Module, lock: string}} message @returns {Promise<Reply & Parts>} */
  #send(message) {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      if (this.#worker) this.#worker.postMessage(message);
      else reject(new Crash("its worker has ended"));
    });
  }
}

/** The worker that shows the chart. */
export const engine = new Engine();

/** Long work gets a worker of its own, so that the pages still answer, and its memory is freed afterwards.
 * @template {Request} Asked @param {Asked} request @param {Uint8Array[]} parts @returns {Promise<ReplyTo<Asked> & Parts>} */
export function askApart(request, parts = []) {
  const own = new Engine();
  return own.ask(request, parts).finally(() => own.end());
}
