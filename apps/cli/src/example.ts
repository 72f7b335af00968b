import type { Command } from "commander";

/** Ends a command's `--help` with examples, a line each. */
export function addExample(command: Command, ...lines: readonly string[]): void {
  command.addHelpText("after", `\nExample:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}
