// Runs the WebAssembly build of core.rs, and prints its checksum. The module gets nothing from the outside.
import { readFileSync } from "node:fs";

const module = new WebAssembly.Module(readFileSync(process.argv[2]));
/** @type {WebAssembly.Imports} */
const imports = {};
for (const { module: from, name } of WebAssembly.Module.imports(module)) {
  (imports[from] ??= {})[name] = () => {
    throw new Error(`the core called ${from}.${name}`);
  };
}
console.log(new WebAssembly.Instance(module, imports).exports.checksum() >>> 0);
