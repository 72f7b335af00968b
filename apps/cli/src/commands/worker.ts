import { regulatorTrialsTask } from "@drefc/reproduce";
import { serveQueue } from "@drefc/runner";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { KINDS } from "../kinds.js";
import { printJson, printWarnings } from "../output.js";
import { watchSignals } from "../run/interruption.js";
import { addPlantOptions, addQueueNameOption, type RunOptions, toPlantOptions } from "../run/run-options.js";

/** `drefc worker`: runs scenarios for commands that were given `--queue`. */
export function define(command: Command): void {
  command
    .description(
      "Runs scenarios for commands that were given --queue, until it is stopped. " +
        "Its plant comes from its own options, never from the queue.",
    )
    .requiredOption("--queue <url>", "the redis:// URL to take scenarios from");
  addPlantOptions(addQueueNameOption(command))
    .option("--json", "on stopping, print the number of scenarios as JSON")
    .action(async (options: RunOptions & { queue: string; json?: boolean }) => {
      const kinds = await Promise.all(KINDS.map(({ load }) => load()));
      const { signal, listen } = watchSignals();
      listen(true);
      const scenarios = await serveQueue(
        [...kinds.flatMap(({ tasks }) => Object.values(tasks)), regulatorTrialsTask],
        {
          ...{ ...toPlantOptions(options), queue: options.queue, signal },
          onEvent(event) {
            if (event.type === "warning") printWarnings([event.message]);
            else if (event.type === "notice") console.error(event.message);
          },
        },
      ).finally(() => listen(false));
      if (options.json) printJson({ scenarios });
      else console.log(`Stopped after ${scenarios} scenario(s).`);
    });
  addExample(command, 'drefc worker --queue redis://localhost:6379 --plant "python3 plant.py"');
}
