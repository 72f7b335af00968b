#!/usr/bin/env node
import { EXIT } from "./exit-code.js";
import { checkOutput, guardOutput } from "./standard-output.js";
import { version } from "./version.js";

const args = process.argv.slice(2);
guardOutput();
if (args.length === 1 && (args[0] === "--version" || args[0] === "-V")) {
  console.log(version);
} else {
  const { main } = await import("./main.js");
  await main(args);
}
await checkOutput().catch((error: Error) => {
  console.error(`drefc: ${error.message}`);
  process.exitCode = EXIT.failure;
});
