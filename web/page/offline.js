// @ts-check
// The service worker. It keeps the page and the samples; the core and the fonts are kept by whoever first fetches them.
import { assets, inSite, openCache } from "./site.js";

// @ts-ignore: The bundler defines it.
const SHELL = /** @type {string[]} */ (SITE_SHELL);
const SAMPLES = assets.samples.flatMap((sample) => Object.values(sample.files).map((file) => file.address));
/** The types of a service worker cannot be mixed with those of a page. */
const scope = /** @type {any} */ (self);

/** @returns {Promise<void>} */
async function install() {
  const page = new Request(inSite("index.html"), { cache: "no-cache" });
  await (await openCache())?.addAll([page, ...new Set([...SHELL, ...SAMPLES].map(inSite))]);
}

/** Removes the files of earlier versions. No tab that uses them is open by now. @returns {Promise<void>} */
async function activate() {
  const others = [assets.core, ...Object.values(assets.fonts)].map((asset) => asset.address);
  const [cache, wanted] = [await openCache(), new Set(["index.html", ...SHELL, ...SAMPLES, ...others].map(inSite))];
  for (const request of (await cache?.keys()) ?? []) if (!wanted.has(request.url)) await cache?.delete(request);
  await scope.clients.claim();
}

/** Every file but the page has its checksum in its name, so a kept copy is never out of date.
 * @param {Request} request @returns {Promise<Response>} */
async function respond(request) {
  const cache = await openCache();
  if (request.mode !== "navigate") return (await cache?.match(request)) ?? fetch(request);
  const fresh = await fetch(request).catch(() => undefined);
  if (fresh?.ok) return fresh;
  // Some servers redirect index.html to its folder, and a browser refuses a redirected response here.
  const kept = await cache?.match(inSite("index.html"));
  return kept ? new Response(kept.body, kept) : (fresh ?? Response.error());
}

scope.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
scope.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
scope.onfetch = (/** @type {any} */ event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if ([".", "index.html", ...SHELL].map(inSite).includes(address)) event.respondWith(respond(event.request));
};
