import type { Command } from "commander";
import { addExample } from "../example.js";
import { printJson } from "../output.js";
import type { WorkerOptions } from "../run/queue/serve-queue.js";
import { addPlantOptions, addQueueNameOption } from "../run/run-options.js";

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
    .action(async (options: WorkerOptions & { json?: boolean }) => {
      const scenarios = await (await import("../run/queue/serve-queue.js")).serveQueue(options);
      if (options.json) printJson({ scenarios });
      else console.log(`Stopped after ${scenarios} scenario(s).`);
    });
  addExample(command, 'drefc worker --queue redis://localhost:6379 --plant "python3 plant.py"');
}
