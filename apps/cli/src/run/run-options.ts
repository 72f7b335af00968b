import type { SessionOptions, WorkerOptions } from "@drefc/runner";
import { type Command, InvalidArgumentError, Option } from "commander";
import { numberOption, positiveOption } from "../number-option.js";
import { version } from "../version.js";

export const DEFAULT_PROGRESS_DIR = ".drefc-progress";

/** The options of every command that runs scenarios. */
export interface RunOptions extends Pick<
  SessionOptions,
  "threads" | "retries" | "resume" | "progressDir" | "queue" | "queueName"
> {
  readonly grid?: string;
  readonly plant?: string;
  readonly timeLimit?: number;
  readonly duration?: number;
}

/** The options that choose a plant, as the runner takes them. */
export function toPlantOptions(
  options: Omit<RunOptions, "grid"> & Pick<SessionOptions, "grid">,
): Omit<WorkerOptions, "queue"> {
  const { grid, plant, threads, timeLimit: timeLimitSeconds, retries, queueName } = options;
  return {
    grid,
    plant,
    durationSeconds: options.duration,
    threads,
    timeLimitSeconds,
    retries,
    queueName,
    version,
  };
}

const threadsOption = numberOption(
  "a whole number from 1 to 1024",
  (value) => Number.isInteger(value) && value >= 1 && value <= 1024,
);
const retriesOption = numberOption("a whole number from 0", (value) => Number.isInteger(value) && value >= 0);

/** Adds the options that choose a plant, and say how this machine runs it. */
export function addPlantOptions(command: Command): Command {
  return command
    .option("--grid <file>", "a grid file, or the name built-in (the default) or three-area")
    .addOption(new Option("--plant <command>", "your own simulator, speaking JSON lines").conflicts("grid"))
    .option("--duration <seconds>", "the length of a grid's scenarios (default: its own)", positiveOption)
    .option("--threads <count>", "scenarios to run at once (default: one for each core)", threadsOption)
    .option(
      "--time-limit <seconds>",
      "the longest wait for one reply of --plant (default: 60)",
      positiveOption,
    )
    .option("--retries <count>", "further tries when --plant fails (default: 2)", retriesOption);
}

/** Adds `--queue-name`. */
export function addQueueNameOption(command: Command): Command {
  return command.option(
    "--queue-name <name>",
    "keeps studies apart on one Redis (default: drefc)",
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
