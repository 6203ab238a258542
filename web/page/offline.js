// @ts-check
// The service worker. It keeps the page and the samples; its script, the core and the fonts are kept by whoever first fetches them.
import { assets, inSite, load, openCache } from "./site.js";

// @ts-ignore: The bundler defines it.
const SHELL = /** @type {string[]} */ (SITE_SHELL);
// @ts-ignore: The bundler defines it.
const APP = /** @type {import("./site.js").Asset} */ (SITE_APP);
/** After this, the kept page is shown in place of one that does not come. */
const PATIENCE_MS = 4000;
const PAGES = ["index.html", "help.html"];
const SAMPLES = assets.samples.flatMap((sample) => Object.values(sample.files));
/** The types of a service worker cannot be mixed with those of a page. */
const scope = /** @type {any} */ (self);

/** @returns {Promise<void>} */
async function install() {
  const page = new Request(inSite("index.html"), { cache: "no-cache" });
  const cache = await openCache();
  // The kept page of an earlier version is replaced only when the new one can start.
  if (await cache?.match(page)) await Promise.all([APP, assets.core].map((asset) => load(asset)));
  await cache?.addAll([page, new Request(inSite("help.html"), { cache: "no-cache" }), ...SHELL.map(inSite)]);
  await Promise.all(SAMPLES.map((asset) => load(asset)));
}

/** Removes the files of earlier versions. No tab that uses them is open by now. @returns {Promise<void>} */
async function activate() {
  const others = [APP, assets.core, ...SAMPLES, ...Object.values(assets.fonts)].map((asset) => asset.address);
  const [cache, wanted] = [await openCache(), new Set([...PAGES, ...SHELL, ...others].map(inSite))];
  for (const request of (await cache?.keys()) ?? []) if (!wanted.has(request.url)) await cache?.delete(request);
  await scope.clients.claim();
}

/** Every file but the pages has its checksum in its name, so a kept copy is never out of date.
 * @param {Request} request @returns {Promise<Response>} */
async function respond(request) {
  const cache = await openCache();
  if (request.mode !== "navigate") return (await cache?.match(request)) ?? fetch(request);
  const kept = await cache?.match(inSite(PAGES.find((page) => request.url.startsWith(inSite(page))) ?? PAGES[0]));
  const late = new Promise((resume) => kept && setTimeout(resume, PATIENCE_MS)).then(() => undefined);
  const fresh = await Promise.race([fetch(request).catch(() => undefined), late]);
  if (fresh?.ok) return fresh;
  // Some servers redirect index.html to its folder, and a browser refuses a redirected response here.
  return kept ? new Response(kept.body, kept) : (fresh ?? Response.error());
}

scope.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
scope.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
scope.onfetch = (/** @type {any} */ event) => {
  const address = event.request.url.split(/[?#]/)[0];
  // The kept page may be of a newer version than this worker, and then it names other files.
  const isShell = address.startsWith(inSite(".")) && /\.(js|css)$/.test(address);
  if (isShell || [".", ...PAGES].map(inSite).includes(address)) event.respondWith(respond(event.request));
};
