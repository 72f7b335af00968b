import { type Command, InvalidArgumentError, Option } from "commander";
import { numberOption, positiveOption } from "../number-option.js";

export const DEFAULT_TIME_LIMIT_SECONDS = 60;
export const DEFAULT_RETRIES = 2;
export const DEFAULT_PROGRESS_DIR = ".drefc-progress";
export const DEFAULT_QUEUE_NAME = "drefc";

/** The options that choose a plant, and say how this machine runs it. */
export interface PlantOptions {
  readonly grid?: string;
  readonly plant?: string;
  readonly threads?: number;
  readonly timeLimit?: number;
  readonly retries?: number;
}

/** The options of every command that runs scenarios. */
export interface RunOptions extends PlantOptions {
  readonly resume?: boolean;
  readonly progressDir?: string;
  readonly queue?: string;
  readonly queueName?: string;
}

const threadsOption = numberOption(
  "a whole number from 1 to 1024",
  (value) => Number.isInteger(value) && value >= 1 && value <= 1024,
);
const retriesOption = numberOption("a whole number from 0", (value) => Number.isInteger(value) && value >= 0);

/** Adds the options of {@link PlantOptions}. */
export function addPlantOptions(command: Command): Command {
  return command
    .option("--grid <file>", "a grid file to simulate (default: the built-in grid)")
    .addOption(new Option("--plant <command>", "your own simulator, speaking JSON lines").conflicts("grid"))
    .option("--threads <count>", "scenarios to run at once (default: one for each core)", threadsOption)
    .option(
      "--time-limit <seconds>",
      `the longest wait for one reply of --plant (default: ${DEFAULT_TIME_LIMIT_SECONDS})`,
      positiveOption,
    )
    .option(
      "--retries <count>",
      `further tries when --plant fails (default: ${DEFAULT_RETRIES})`,
      retriesOption,
    );
}

/** Adds `--queue-name`. */
export function addQueueNameOption(command: Command): Command {
  return command.option(
    "--queue-name <name>",
    `keeps studies apart on one Redis (default: ${DEFAULT_QUEUE_NAME})`,
    (name) => {
      if (/^[\w.-]{1,100}$/.test(name)) return name;
      throw new InvalidArgumentError("Give letters, digits, dots, hyphens or underscores.");
    },
  );
}

/** Adds the options of {@link RunOptions}. */
export function addRunOptions(command: Command): Command {
  addPlantOptions(command)
    .option("--resume", "finish an interrupted run of the same command")
    .option("--progress-dir <folder>", `where results wait for --resume (default: ${DEFAULT_PROGRESS_DIR})`)
    .option("--queue <url>", "run on `drefc worker` processes, through this redis:// URL");
  return addQueueNameOption(command);
}
