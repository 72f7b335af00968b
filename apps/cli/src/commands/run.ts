import type { Command } from "commander";
import { addExample } from "../example.js";
import { readGroup } from "../group.js";
import { readSaved } from "../kinds.js";
import { runLive } from "../live/run-live.js";

/** `drefc run`: a controller on the measurements of standard input. */
export function define(command: Command, group?: string): void {
  const { entry, prefix, noun } = readGroup(group);
  command
    .argument(`<${noun}>`, `a file from \`drefc ${prefix}fit\` or \`drefc design\``)
    .option("--json", "has no effect: the output is always JSON lines")
    .addHelpText(
      "after",
      `
Each line of standard input is one measurement, in this shape or under the study's column names:
  {"timeSeconds": 12.3, "frequencyHz": 49.98, "voltagesPu": [1.02, 1.01]}
Each action is one line of standard output. Bad samples get a warning and never stop the run.
This is a study and decision-support tool, not a certified protection relay.`,
    )
    .action(async (path: string) => {
      const { kind, controller } = await readSaved(path, entry);
      await runLive(kind.prepareLive(controller)());
    });
  addExample(command, `drefc ${prefix}run ${noun}.json < measurements.jsonl`);
}
