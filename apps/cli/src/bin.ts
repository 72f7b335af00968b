#!/usr/bin/env node
import { version } from "./version.js";

const args = process.argv.slice(2);
const run = async (): Promise<void> => (await import("./main.js")).main(args);
// Only the whole program can say why the version was not written.
if (args.length === 1 && (args[0] === "--version" || args[0] === "-V"))
  process.stdout.once("error", run).write(`${version}\n`);
else await run();
