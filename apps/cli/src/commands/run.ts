import { InputError } from "@drefc/files";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { readGroup } from "../group.js";
import { readSaved } from "../kinds.js";
import { addPmuOptions, type PmuFlags, toPmuSource } from "../live/pmu-options.js";
import { runLive } from "../live/run-live.js";

/** `drefc run`: a controller on the measurements of standard input, or of a PMU. */
export function define(command: Command, group?: string): void {
  const { entry, prefix, noun } = readGroup(group);
  addPmuOptions(command, false, "those named as in the study")
    .argument(`<${noun}>`, `a file from \`drefc ${prefix}fit\` or \`drefc design\``)
    .option("--json", "has no effect: the output is always JSON lines")
    .addHelpText(
      "after",
      `
Without --pmu, each line of standard input is one measurement, in this shape or under
the study's column names:
  {"timeSeconds": 12.3, "frequencyHz": 49.98, "voltagesPu": [1.02, 1.01]}
Each action is one line of standard output. Bad samples get a warning and never stop the run.
This is a study and decision-support tool, not a certified protection relay.`,
    )
    .action(async (path: string, options: PmuFlags) => {
      if (options.pmu === undefined && Object.keys(options).some((key) => key !== "json"))
        throw new InputError(
          "--id, --station, --voltages, --base-kv and --seconds are for a PMU. Give --pmu too.",
        );
      const { kind, controller } = await readSaved(path, entry);
      if (kind.draft)
        throw new InputError(
          `${path} holds settings for your own relays, which have no guard against a bad feed. Run another kind.`,
        );
      await runLive(
        kind.prepareLive(controller)(),
        options.pmu === undefined ? undefined : toPmuSource(options, controller.reading),
      );
    });
  addExample(
    command,
    `drefc ${prefix}run ${noun}.json < measurements.jsonl`,
    `drefc ${prefix}run ${noun}.json --pmu tcp://127.0.0.1:4712 --id 1`,
  );
}
