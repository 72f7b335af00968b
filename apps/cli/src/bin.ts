#!/usr/bin/env node
import { version } from "./version.js";

const args = process.argv.slice(2);
if (args.length === 1 && (args[0] === "--version" || args[0] === "-V")) {
  console.log(version);
} else {
  const { main } = await import("./main.js");
  await main(args);
}
