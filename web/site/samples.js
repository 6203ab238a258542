// @ts-check
// The samples that the site offers. It opens on the first.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./tools.js";

const SAMPLES = [
  { name: "Ilvari", path: "ilvari", about: "An invented alphabet, from a names list and a font" },
  { name: "Kelavi", path: "kelavi", about: "An invented script with vowel signs and conjuncts" },
  { name: "Oshmal", path: "oshmal", about: "An invented script whose letters join, from right to left" },
  { name: "Tevani", path: "tevani", about: "An invented script, from a spreadsheet and drawings" },
  { name: "Additions", path: "additions", about: "Three new characters for three encoded blocks" },
  { name: "Changes", path: "changes", about: "A new glyph and a new comment for an encoded letter" },
  { name: "Makasar", path: "proposal.txt", about: "An encoded script, from a names list alone" },
];

/** @param {string} path @returns {[string, Buffer][]} */
function filesOf(path) {
  const full = join(ROOT, "samples", path);
  if (statSync(full).isFile()) return [[path, readFileSync(full)], ["codechart.toml", Buffer.from(`format = 1\ninputs = ["${path}"]\n`)]];
  const names = readdirSync(full, { recursive: true, encoding: "utf8" }).filter((name) => !name.endsWith(".py") && statSync(join(full, name)).isFile());
  return names.sort().map((name) => {
    const bytes = readFileSync(join(full, name));
    // A sample's `output` leads out of its folder, to that of the repository.
    return [name.replaceAll("\\", "/"), name === "codechart.toml" ? Buffer.from(String(bytes).replace(/^output = .*\n/m, "")) : bytes];
  });
}

/** @returns {{id: string, name: string, about: string, files: [string, Buffer][]}[]} */
export const samples = () => SAMPLES.map(({ name, path, about }) => ({ id: `sample-${name.toLowerCase()}`, name, about, files: filesOf(path) }));
