// Checks that each member's <name>.api.md states its built API, or with --update rewrites them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describeCommands } from "./describe-commands.js";
import { describeExports } from "./describe-exports.js";
import { MEMBERS, ROOT } from "./workspace.js";

const stale = [];
for (const { name, folder, manifest } of MEMBERS) {
  const report = manifest.exports ? describeExports(folder) : await describeCommands(folder);
  const path = join(folder, `${name}.api.md`);
  if (existsSync(path) && readFileSync(path, "utf8") === report) continue;
  stale.push(relative(ROOT, path));
  if (process.argv.includes("--update")) writeFileSync(path, report);
}

if (process.argv.includes("--update")) {
  for (const path of stale) console.log(`Wrote ${path}`);
} else if (stale.length > 0) {
  for (const path of stale) console.error(`The API differs from ${path}.`);
  console.error("If that is meant, run `npm run api:update`, read the diff, and add a changeset.");
  process.exitCode = 1;
}
