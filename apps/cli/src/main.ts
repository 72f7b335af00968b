import { isInputError } from "@drefc/files";
import { CommanderError } from "commander";
import { EXIT } from "./exit-code.js";
import { standardOutput } from "./output.js";
import { createProgram } from "./program.js";

/** Runs the command line, and turns whatever goes wrong into a message and an exit code. */
export async function main(args: readonly string[]): Promise<void> {
  process.stderr.on("error", () => {});
  await createProgram()
    .parseAsync(args[0] === "help" ? [...args.slice(1), "--help"] : args, { from: "user" })
    .catch((error: unknown) => standardOutput.owns(error) || report(error));
  await standardOutput.check().catch(report);
}

function report(error: unknown): void {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode && EXIT.badInput);
  const message = error instanceof Error ? (process.env.DREFC_DEBUG ? error.stack : error.message) : error;
  console.error(`drefc: ${String(message)}`);
  process.exitCode = isInputError(error) ? EXIT.badInput : EXIT.failure;
}
