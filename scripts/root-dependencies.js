// The bundle leaves third-party packages out, so the root must depend on all that the members do.
// This checks that it does, or with --update makes it so.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MEMBERS, readManifest, ROOT } from "./workspace.js";

const root = readManifest(ROOT);
const conflicts = [];
const drift = [];

for (const field of /** @type {const} */ (["dependencies", "optionalDependencies"])) {
  /** @type {Map<string, string>} */
  const wanted = new Map();
  for (const { manifest } of MEMBERS) {
    for (const [name, range] of Object.entries(manifest[field] ?? {})) {
      if (range.startsWith("workspace:")) continue;
      const other = wanted.get(name) ?? range;
      if (other !== range) conflicts.push(`${manifest.name} wants ${name} ${range}, a sibling ${other}.`);
      wanted.set(name, other);
    }
  }
  const held = root[field] ?? {};
  for (const name of new Set([...wanted.keys(), ...Object.keys(held)])) {
    if (wanted.get(name) === held[name]) continue;
    drift.push(
      `${name}: ${held[name] ?? "none"} in the root, ${wanted.get(name) ?? "none"} in the packages.`,
    );
  }
  root[field] = Object.fromEntries([...wanted].sort(([a], [b]) => (a < b ? -1 : 1)));
}

if (conflicts.length > 0) {
  console.error([...conflicts, "Give every package the same range."].join("\n"));
  process.exitCode = 1;
} else if (process.argv.includes("--update")) {
  writeFileSync(join(ROOT, "package.json"), `${JSON.stringify(root, null, 2)}\n`);
} else if (drift.length > 0) {
  console.error([...drift, "Run `npm run deps:update`."].join("\n"));
  process.exitCode = 1;
}
