// Runs before a package is packed, in its folder, and makes dist/ hold exactly what src/ compiles to.
// Neither tsc nor turbo's cache removes the output of a deleted source. Files that are right are left
// untouched, because siblings that are packed at the same time read them.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram(fileNames, options);

const faults = [...errors, ...ts.getPreEmitDiagnostics(program)];
if (faults.length > 0) {
  console.error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  console.error("Nothing was packed. If a sibling is not found, run `npm run build` at the root first.");
  process.exit(1);
}

/** @type {Map<string, string>} */
const outputs = new Map();
program.emit(undefined, (path, text) => outputs.set(resolve(path), text));
for (const [path, text] of outputs) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
for (const entry of readdirSync("dist", { recursive: true, withFileTypes: true })) {
  const path = resolve(entry.parentPath, entry.name);
  if (!entry.isDirectory() && !outputs.has(path)) rmSync(path);
}
