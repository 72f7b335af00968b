// Compiles gmm's kernels.wat into binary.ts, before each build of that package. The result is committed, so that an
// install from a git URL, which bundles the sources as they are, needs no WebAssembly toolchain.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const folder = new URL("../packages/gmm/src/kernels/", import.meta.url);
const module = (await loadWabt()).parseWat("kernels.wat", readFileSync(new URL("kernels.wat", folder)));
module.validate();
const text = `// Written by scripts/compile-kernels.js. Edit kernels.wat, and build.

/** The kernels as a WebAssembly module. */
// prettier-ignore
export const BINARY: readonly number[] = [${module.toBinary({}).buffer.join(",")}];
`;
const target = new URL("binary.ts", folder);
if (!existsSync(target) || readFileSync(target, "utf8") !== text) writeFileSync(target, text);
