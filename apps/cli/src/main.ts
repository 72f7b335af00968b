import { CommanderError } from "commander";
import { EXIT } from "./exit-code.js";
import { createProgram } from "./program.js";
import { isOutputFailure } from "./standard-output.js";

/** Runs the command line, and turns whatever goes wrong into a message and an exit code. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args[0] === "help" ? [...args.slice(1), "--help"] : args, {
      from: "user",
    });
  } catch (error) {
    if (isOutputFailure(error)) return;
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
      return;
    }
    const { isInputError } = await import("@drefc/files");
    const message = error instanceof Error ? (process.env.DREFC_DEBUG ? error.stack : error.message) : error;
    console.error(`drefc: ${String(message)}`);
    process.exitCode = isInputError(error) ? EXIT.badInput : EXIT.failure;
  }
}
