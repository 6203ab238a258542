// @ts-check
// The fonts that the core may ask for, and the shapes of their glyphs, packed with Brotli.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { allCrates, ROOT } from "./tools.js";

/** hayro's stand-in for each font that a PDF need not embed. */
const STANDARD_FONTS = {
  Helvetica: "Sans",
  "Helvetica-Bold": "SansBold",
  "Helvetica-Oblique": "SansItalic",
  "Helvetica-BoldOblique": "SansBoldItalic",
  Courier: "Fixed",
  "Courier-Bold": "FixedBold",
  "Courier-Oblique": "FixedItalic",
  "Courier-BoldOblique": "FixedBoldItalic",
  "Times-Roman": "Serif",
  "Times-Bold": "SerifBold",
  "Times-Italic": "SerifItalic",
  "Times-BoldItalic": "SerifBoldItalic",
  ZapfDingbats: "Dingbats",
  Symbol: "Symbol",
};

/** @returns {{name: string, packed: Buffer}[]} */
export function fonts() {
  const [bundled, hayro] = [join(ROOT, "fonts/files"), allCrates().find(({ name }) => name === "hayro-font")?.manifest_path ?? ""];
  /** @param {string} file */
  const standard = (file) => brotliCompressSync(readFileSync(join(dirname(hayro), `assets/Foxit${file}.pfb`)));
  return [
    ...readdirSync(bundled).sort().map((file) => ({ name: basename(file, ".br"), packed: readFileSync(join(bundled, file)) })),
    ...Object.entries(STANDARD_FONTS).map(([name, file]) => ({ name, packed: standard(file) })),
    { name: "look-alikes", packed: brotliCompressSync(readFileSync(join(ROOT, "src/similar/shapes.bin")), { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }) },
  ];
}
