// @ts-check
// Writes the site. Every file but the two pages and the service worker has its checksum in its name.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { fonts } from "./fonts.js";
import { help } from "./help.js";
import { licences } from "./licences.js";
import { samples } from "./samples.js";
import { buildCore, installPackages, ROOT, TARGET } from "./tools.js";

const options = parseArgs({ options: { quick: { type: "boolean", default: false }, preview: { type: "boolean", default: false } } }).values;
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

/** @param {string} style @param {string} script @param {Uint8Array} app what `script` runs @returns {string} */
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
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<title>codechart</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${style}">
<script type="module" src="${script}"></script>
<noscript>codechart needs JavaScript. It runs in your browser, and uploads nothing.</noscript>
</html>
`;
}

installPackages();
const [{ buildSync }, core] = [await import("esbuild"), options.preview ? "" : buildCore(options.quick)];
/** @type {string[]} */
const bundledFiles = [];

/** @param {string} name @param {Record<string, unknown>} constants @returns {Uint8Array} */
function bundle(name, constants = {}) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: join(ROOT, "web"),
    entryPoints: [name],
    alias: { core: join(core, "core.js") },
    define: Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)])),
    target: ["chrome111", "firefox115", "safari16.4"],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  bundledFiles.push(...Object.keys(metafile.inputs));
  return outputFiles[0].contents;
}

if (options.preview) {
  const notice = (/** @type {string} */ more) => `/* Written from web/viewer/ by \`web/build --preview\`.${more} */\n`;
  const texts = new Set(["preact", "@preact/signals", "@preact/signals-core"].map((name) => String(read(`web/node_modules/${name}/LICENSE`)).trim()));
  const text = (/** @type {string} */ name) => new TextDecoder().decode(bundle(name));
  writeFileSync(join(ROOT, "src/viewer/page/preview.js"), notice(` It holds Preact and its signals:\n\n${[...texts].join("\n\n")}`) + text("viewer/preview.tsx"));
  writeFileSync(join(ROOT, "src/viewer/page/style.css"), notice("") + text("viewer/preview.css"));
  process.exit();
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
const SITE_WORKER = writeAsset("worker.js", bundle("page/worker.js", { SITE_ASSETS })).address;
const app = bundle("page/app.tsx", { SITE_ASSETS, SITE_WORKER });
const SITE_APP = writeAsset("app.js", app);
const script = writeAsset("boot.js", bundle("page/boot.ts", { SITE_APP, SITE_ASSETS: null })).address;
const style = writeAsset("style.css", bundle("page/shell/workbench.css")).address;
const helpStyle = writeAsset("help.css", bundle("site/help.css")).address;
const manual = await help(helpStyle, (name, bytes) => writeAsset(name, bytes).address);
write("help.html", manual);
// A browser takes a service worker again only if its text has changed.
const edition = `// ${createHash("sha256").update(manual).digest("hex").slice(0, 10)}\n`;
write("offline.js", edition + new TextDecoder().decode(bundle("page/offline.js", { SITE_ASSETS, SITE_APP, SITE_SHELL: [SITE_WORKER, script, style, helpStyle] })));
write("index.html", page(style, script, app));
write("licences.txt", licences(bundledFiles));
console.log(`wrote ${SITE}; serve that folder, for example with \`python3 -m http.server --directory ${SITE}\``);
