// Runs before a package is packed, in its folder, and makes dist/ hold exactly what src/ compiles to.
// Neither tsc nor turbo's cache removes the output of a deleted source. Files that are right are left
// untouched, because siblings that are packed at the same time read them.
import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { readManifest, ROOT } from "./workspace.js";

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

const fresh = mkdtempSync(join(tmpdir(), "drefc-dist-"));
const compiler = join(ROOT, "node_modules", "typescript-native", "bin", "tsc");
if (spawnSync(process.execPath, [compiler, "--outDir", fresh], { stdio: ["ignore", 2, 2] }).status === 0) {
  if (readManifest(".").devDependencies?.["@drefc/arguments"])
    execFileSync(process.execPath, [join(ROOT, "scripts", "inline-arguments.js"), fresh]);
  const outputs = filesIn(fresh);
  for (const name of outputs) {
    const [path, content] = [join("dist", name), readFileSync(join(fresh, name))];
    if (existsSync(path) && readFileSync(path).equals(content)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  for (const name of filesIn("dist")) if (!outputs.includes(name)) rmSync(join("dist", name));
} else {
  console.error("Nothing was packed. If a sibling is not found, run `npm run build` at the root first.");
  process.exitCode = 1;
}
rmSync(fresh, { recursive: true });
