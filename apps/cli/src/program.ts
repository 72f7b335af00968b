import { Command } from "commander";
import { type CommandEntry, COMMANDS } from "./command-table.js";
import { addExample } from "./example.js";
import { version } from "./version.js";

/** The `drefc` program. Only the command that is asked for is loaded, which keeps start-up short. */
export function createProgram(): Command {
  const program = new Command("drefc")
    .description("Distributionally robust emergency frequency control.")
    .version(version)
    .showHelpAfterError("Add --help for the options and an example.")
    // A misspelt option is echoed whole, and may hold a queue's password.
    .configureOutput({ outputError: (text, write) => write(text.replace(/(rediss?:\/\/)\S*@/g, "$1")) })
    .exitOverride();
  addExample(program, "drefc demo --out drefc-demo");
  addCommands(program, COMMANDS);
  return program;
}

function addCommands(parent: Command, entries: readonly CommandEntry[], group?: string): void {
  parent.helpCommand(false);
  for (const entry of entries) {
    const command = parent.command(entry.name).summary(entry.summary).description(entry.summary);
    if ("commands" in entry) {
      addExample(command, entry.example);
      addCommands(command, entry.commands, entry.name);
    }
  }
  parent.hook("preSubcommand", async (_, command) => {
    const entry = entries.find(({ name }) => name === command.name());
    if (entry && "load" in entry) (await entry.load()).define(command, group);
  });
}
