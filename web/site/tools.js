// @ts-check
// Runs Cargo and npm.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"));
export const WASM = "wasm32-unknown-unknown";

/** Its messages go to the terminal.
 * @param {string[]} parameters @param {Record<string, string>} variables @returns {string} its standard output */
export function cargo(parameters, variables = {}) {
  const env = { ...process.env, ...variables };
  try {
    return execFileSync("cargo", parameters, { cwd: ROOT, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 28 });
  } catch {
    console.error(`\n\`cargo ${parameters[0]}\` failed. Rust must be installed, with \`rustup target add ${WASM}\`.`);
    process.exit(2);
  }
}

/** @typedef {{name: string, version: string, license: string, authors: string[], manifest_path: string, source: string | null}} Crate */

/** @returns {Crate[]} */
export const allCrates = () => JSON.parse(cargo(["metadata", "--locked", "--format-version", "1", "--filter-platform", WASM])).packages;

/** @returns {void} */
export function installPackages() {
  const [lock, installed] = ["package-lock.json", "node_modules/.package-lock.json"].map((path) => join(ROOT, "web", path));
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(lock).mtimeMs) return;
  // On Windows, npm is a script that only a shell can start.
  execSync("npm ci --no-audit --no-fund", { cwd: join(ROOT, "web"), stdio: "inherit" });
}

/** @param {boolean} isQuick @returns {string} the folder that has `core.js` and `core.wasm.xz` */
export function buildCore(isQuick) {
  // 7 is the first preset of xz whose dictionary holds the whole optimised module.
  const [profile, preset] = isQuick ? ["browser-quick", "0"] : ["browser", "7"];
  // The limits on nesting in inputs were chosen for a stack of 8 MiB, and the default here is 1 MiB.
  const RUSTFLAGS = `-C target-feature=+simd128 -C link-arg=-zstack-size=${8 << 20}`;
  cargo(["build", "--locked", "--profile", profile, "--target", WASM, "--package", "codechart-web"], { RUSTFLAGS });
  const [module, folder] = [join(TARGET, WASM, profile, "codechart_web.wasm"), join(TARGET, WASM, profile, "bound")];
  const bound = join(folder, "core.wasm.xz");
  if (!existsSync(bound) || statSync(bound).mtimeMs < statSync(module).mtimeMs) {
    // Optimising wasm-bindgen would take longer than running it.
    const variables = { CARGO_PROFILE_DEV_OPT_LEVEL: "0", CARGO_TARGET_DIR: join(TARGET, "bind") };
    cargo(["run", "--locked", "--package", "codechart-bind", "--", module, folder, preset], variables);
  }
  return folder;
}
