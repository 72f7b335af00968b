import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import type { Row } from "./row.js";

const ALONE = "DREFC_BENCH_ALONE";

// Each module in suites/ exports `run`. `npm run bench -- gmm margin` runs only those named.
const folder = new URL("suites/", import.meta.url);
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ""));
const asked = process.argv.length > 2 ? process.argv.slice(2) : suites;
const unknown = asked.find((name) => !suites.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${suites.join(", ")}.`);
  process.exit(2);
}

if (process.env[ALONE]) {
  const { run } = (await import(new URL(`${asked[0]}.js`, folder).href)) as { run(): Row[] | Promise<Row[]> };
  for (const { work, ours, peer = "", result, target, met } of await run()) {
    const verdict = met === undefined ? "not measured" : met ? "yes" : "NO";
    console.log(`| ${[work, ours, peer, result, target, verdict].join(" | ")} |`);
  }
} else {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
  console.log("| Work | Ours | Peer | Result | Target | Met |\n|---|---|---|---|---|---|");
  // Each suite gets a fresh process, as its peer does. One suite's heap and compiled code would slow the next.
  for (const name of asked) {
    const env = { ...process.env, [ALONE]: "1" };
    const { status } = spawnSync(process.execPath, [process.argv[1], name], { env, stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}
