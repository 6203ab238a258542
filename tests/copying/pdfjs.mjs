// Prints the text that pdf.js finds in a PDF. Usage: node pdfjs.mjs PACKAGE_FOLDER FILE
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [folder, file] = process.argv.slice(2);
// Only drawing needs this class, which Node.js lacks.
globalThis.DOMMatrix ??= class {};
const { getDocument } = await import(pathToFileURL(`${folder}/legacy/build/pdf.mjs`));
const pdf = await getDocument({ data: new Uint8Array(readFileSync(file)), verbosity: 0 }).promise;
for (let number = 1; number <= pdf.numPages; number++) {
  const { items } = await (await pdf.getPage(number)).getTextContent({ disableNormalization: true });
  console.log(items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join(""));
}
