import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import type { Row } from "./row.js";

// Each module in suites/ exports `run`. `npm run bench -- gmm margin` runs only those named.
const folder = new URL("suites/", import.meta.url);
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ""));
const asked = process.argv.length > 2 ? process.argv.slice(2) : suites;
const unknown = asked.find((name) => !suites.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${suites.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
console.log("| Work | Ours | Peer | Result | Target | Met |\n|---|---|---|---|---|---|");
for (const name of asked) {
  const { run } = (await import(new URL(`${name}.js`, folder).href)) as { run(): Row[] | Promise<Row[]> };
  for (const { work, ours, peer = "", result, target, met } of await run()) {
    const verdict = met === undefined ? "not measured" : met ? "yes" : "NO";
    console.log(`| ${[work, ours, peer, result, target, verdict].join(" | ")} |`);
  }
}
