// Runs after a core package is compiled, in its folder. It copies the built @drefc/arguments into the output and
// points the imports there, so the checks are written once and yet each package installs with no sibling.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const output = process.argv[2] ?? "dist";
const IMPORT = '"@drefc/arguments"';

for (const file of readdirSync(output, { recursive: true, encoding: "utf8" })) {
  if (!/\.(js|ts)$/.test(file)) continue;
  const text = readFileSync(join(output, file), "utf8");
  if (!text.includes(IMPORT)) continue;
  const top = "../".repeat(file.split(/[/\\]/).length - 1) || "./";
  writeFileSync(join(output, file), text.replaceAll(IMPORT, `"${top}arguments/index.js"`));
}
cpSync(fileURLToPath(new URL("../packages/arguments/dist", import.meta.url)), join(output, "arguments"), {
  recursive: true,
});
