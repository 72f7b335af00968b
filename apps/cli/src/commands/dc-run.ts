import { createLiveRegulator, readRegulator } from "@drefc/dc-regulation";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { defineLiveRun } from "../live/run-live.js";

export function define(command: Command): void {
  command.argument("<regulator>", "a file from `drefc dc fit`");
  defineLiveRun(command, async (path) => createLiveRegulator(await readRegulator(path)));
  addExample(command, "drefc dc run regulator.json < measurements.jsonl");
}
