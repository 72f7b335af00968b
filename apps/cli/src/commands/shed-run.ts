import { createShedder, readController } from "@drefc/load-shedding";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { defineLiveRun } from "../live/run-live.js";

export function define(command: Command): void {
  command.argument("<controller>", "a file from `drefc shed fit`");
  defineLiveRun(command, async (path) => createShedder(await readController(path)));
  addExample(command, "drefc shed run controller.json < measurements.jsonl");
}
