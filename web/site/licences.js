// @ts-check
// Gathers the licences of all that the site holds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { allCrates, cargo, ROOT, WASM } from "./tools.js";

/** @param {string} folder @returns {string[]} */
function licencesIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name));
  return files.map((file) => readFileSync(join(folder, file.name), "utf8"));
}

/** @returns {[string, string[]][]} each crate that the core links, with its texts */
function crates() {
  const tree = cargo(["tree", "--locked", "--package", "codechart-web", "--target", WASM, "--edges", "normal,no-proc-macro", "--prefix", "none"]);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  return allCrates()
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, authors, manifest_path }) => {
      const folders = [dirname(manifest_path), join(dirname(manifest_path), "assets")];
      const texts = folders.filter(existsSync).flatMap(licencesIn);
      return [`${name} ${version}`, texts.length ? texts : [`Licence: ${license}. Authors: ${authors.join(", ")}.`]];
    });
}

/** @param {string[]} bundledFiles the scripts in the page's bundle @returns {string} */
export function licences(bundledFiles) {
  const read = (/** @type {string} */ path) => readFileSync(join(ROOT, path), "utf8");
  const packages = new Set(bundledFiles.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  /** @type {[string, string[]][]} */
  const parts = [
    ["codechart", licencesIn(ROOT)],
    ["The Unicode data", licencesIn(join(ROOT, "src/unicode/tables"))],
    ["The fonts", [read("fonts/manifest.tsv"), ...readdirSync(join(ROOT, "fonts/licenses")).map((name) => read(`fonts/licenses/${name}`))]],
    ...[...packages].map((name) => /** @type {[string, string[]]} */ ([name, licencesIn(join(ROOT, "web/node_modules", name))])),
    ...crates(),
  ];
  /** @type {Map<string, Set<string>>} */
  const holders = new Map();
  for (const [name, texts] of parts) for (const text of texts) holders.set(text.trim(), (holders.get(text.trim()) ?? new Set()).add(name));
  // The byte order mark names the encoding, which a plain server does not.
  return "\uFEFF" + [...holders].map(([text, names]) => `======== ${[...names].join(", ")}\n\n${text}\n\n`).join("");
}
