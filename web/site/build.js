// @ts-check
// Writes the site. Every file but the page and the service worker has its checksum in its name.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { fonts } from "./fonts.js";
import { licences } from "./licences.js";
import { samples } from "./samples.js";
import { buildCore, installPackages, ROOT, TARGET } from "./tools.js";

const options = parseArgs({ options: { quick: { type: "boolean", default: false } } }).values;
const SITE = join(TARGET, "web");

/** @param {string} path @returns {Buffer} */
const read = (path) => readFileSync(join(ROOT, path));

/** @param {string} address @param {Uint8Array | string} content @returns {void} */
function write(address, content) {
  mkdirSync(dirname(join(SITE, address)), { recursive: true });
  writeFileSync(join(SITE, address), content);
}

/** @param {string} name @param {Uint8Array} bytes @returns {import("../page/site.js").Asset} */
function writeAsset(name, bytes) {
  const address = name.replace(/\.[^.]*$/, `-${createHash("sha256").update(bytes).digest("hex").slice(0, 10)}$&`);
  write(address, bytes);
  return { address, size: bytes.length };
}

/** The page of the preview, with the browser edition's parts in it. @param {string} style @param {string} script
 * @param {Uint8Array} app what `script` runs @returns {string} */
function page(style, script, app) {
  // A report is shown in a frame, where the policy of this page holds too.
  const reportScript = createHash("sha256").update(read("src/diff/report/report.js")).digest("base64");
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'wasm-unsafe-eval' 'sha256-${reportScript}' 'sha256-${createHash("sha256").update(app).digest("base64")}'`,
    "style-src 'self' 'unsafe-inline'",
    "img-src blob: data:",
    "frame-src blob:",
  ];
  const replacements = [
    ["<title>", `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">\n<title>`],
    ['"/style.css"', `"${style}"`],
    ['"/preview.js"', `"${script}"`],
    ["<header>", `<body>\n${read("web/page/workbench.html")}<header>`],
  ];
  return replacements.reduce((html, [old, next]) => {
    if (!html.includes(old)) throw new Error(`src/viewer/page/index.html no longer has ${old}`);
    return html.replace(old, () => next);
  }, String(read("src/viewer/page/index.html")));
}

installPackages();
const [{ buildSync }, core] = [await import("esbuild"), buildCore(options.quick)];
/** @type {string[]} */
const bundledFiles = [];

/** @param {string} name @param {Record<string, unknown>} constants @returns {Uint8Array} */
function bundle(name, constants = {}) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: join(ROOT, "web"),
    entryPoints: [`page/${name}`],
    alias: { core: join(core, "core.js") },
    define: Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)])),
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  bundledFiles.push(...Object.keys(metafile.inputs));
  return outputFiles[0].contents;
}

rmSync(SITE, { recursive: true, force: true });
const SITE_ASSETS = {
  core: writeAsset("core.wasm.xz", readFileSync(join(core, "core.wasm.xz"))),
  // Some servers would declare a `.br` file as encoded, and the browser would unpack it.
  fonts: Object.fromEntries(fonts().map(({ name, packed }) => [name, writeAsset(`fonts/${name}.bin`, packed)])),
  samples: samples().map(({ files, ...sample }) => ({
    ...sample,
    files: Object.fromEntries(files.map(([path, bytes]) => [path, writeAsset(`samples/${sample.name.toLowerCase()}/${path}`, bytes)])),
  })),
};
const SITE_WORKER = writeAsset("worker.js", bundle("worker.js", { SITE_ASSETS })).address;
const app = bundle("app.js", { SITE_ASSETS, SITE_WORKER });
const SITE_APP = writeAsset("app.js", app);
const script = writeAsset("boot.js", bundle("boot.ts", { SITE_APP, SITE_ASSETS: null })).address;
const style = writeAsset("style.css", bundle("workbench.css")).address;
write("offline.js", bundle("offline.js", { SITE_ASSETS, SITE_APP, SITE_SHELL: [SITE_WORKER, script, style] }));
write("index.html", page(style, script, app));
write("licences.txt", licences(bundledFiles));
console.log(`wrote ${SITE}; serve that folder, for example with \`python3 -m http.server --directory ${SITE}\``);
