// @ts-check
// The samples that the site offers. A specimen is in the codes of the sample's own font.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./tools.js";

const SAMPLES = [
  { name: "Ilvari", path: "ilvari", specimen: "\uE003\uE000\uE005\uE001\uE007\uE002\uE00B", about: "An invented alphabet, from a names list and a font" },
  { name: "Kelavi", path: "kelavi", specimen: "\uE003\uE00D\uE009\uE00A\uE008\uE00E", about: "An invented script with vowel signs and conjuncts" },
  { name: "Oshmal", path: "oshmal", specimen: "\uE000\uE001\uE002\uE003\uE004\uE005", about: "An invented script whose letters join, from right to left" },
  { name: "Tevani", path: "tevani", specimen: "", about: "An invented script, from a spreadsheet and drawings" },
  { name: "Additions", path: "additions", specimen: "\u20CF \u2E70 \uA7E5", about: "Three new characters for three encoded blocks" },
  { name: "Changes", path: "changes", specimen: "\u014A", about: "A new glyph and a new comment for an encoded letter" },
  { name: "Makasar", path: "proposal.txt", specimen: "11EE0", about: "An encoded script, from a names list alone" },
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

/** @returns {{id: string, name: string, about: string, specimen: string, files: [string, Buffer][]}[]} */
export const samples = () => SAMPLES.map(({ path, ...sample }) => ({ id: `sample-${sample.name.toLowerCase()}`, ...sample, files: filesOf(path) }));
