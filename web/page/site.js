// @ts-check
// The files of the site, and the cache that keeps them for use offline.

/**
 * `web/build` fills this in. Each address counts from the site's folder.
 * @typedef {{address: string, size: number}} Asset
 * @typedef {{id: string, name: string, about: string, specimen: string, files: Record<string, Asset>}} Sample
 * @typedef {{core: Asset, fonts: Record<string, Asset>, samples: Sample[]}} Assets
 */
// @ts-ignore: The bundler defines it.
export const assets = /** @type {Assets} */ (SITE_ASSETS);

/** The shapes of the bundled glyphs, which the core asks for as it does for a font. */
export const SHAPES = "look-alikes";

/** Pages and workers all stand in the site's folder. @param {string} address @returns {string} */
export const inSite = (address) => new URL(address, location.href).href;

/** There is no cache on a plain HTTP address other than localhost. @returns {Promise<Cache | undefined>} */
export const openCache = async () => globalThis.caches?.open(`codechart ${inSite(".")}`).catch(() => undefined);

/** @param {Asset} asset @returns {Promise<Uint8Array<ArrayBuffer> | undefined>} */
export async function cached({ address }) {
  const response = await (await openCache())?.match(inSite(address));
  return response && new Uint8Array(await response.arrayBuffer());
}

/** A full cache is no fault: the file is fetched again next time.
 * @param {Asset} asset @param {Uint8Array<ArrayBuffer>} bytes @returns {Promise<void>} */
export async function keep({ address }, bytes) {
  await (await openCache())?.put(inSite(address), new Response(bytes)).catch(() => {});
}

/** @param {Asset} asset @param {(done: number, size: number) => void} [report] @returns {Promise<Uint8Array<ArrayBuffer>>} */
export async function load(asset, report) {
  const known = await cached(asset);
  if (known) return known;
  const [bytes, failure] = [new Uint8Array(asset.size), `${asset.address} cannot be fetched. Go online, and try again.`];
  let done = 0;
  /** @param {Uint8Array} chunk */
  const write = (chunk) => {
    bytes.set(chunk, done);
    done += chunk.length;
    report?.(done, asset.size);
  };
  // A server or a hotspot may answer with a page of its own, so the size is checked.
  await fetch(inSite(asset.address)).then((response) => response.body?.pipeTo(new WritableStream({ write }))).catch(() => (done = -1));
  if (done !== asset.size) throw new Error(failure);
  await keep(asset, bytes);
  return bytes;
}
