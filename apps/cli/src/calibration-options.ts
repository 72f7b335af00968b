import { InputError } from "@drefc/files";
import { type Command, Option } from "commander";
import { countOption } from "./number-option.js";
import { addRunOptions, type RunOptions } from "./run/run-options.js";

/** The scenarios that a calibration runs unless it is told otherwise. */
export const CALIBRATION_EVENTS = 600;

/** The options of a `fit` that can calibrate on a plant. */
export interface CalibrationOptions extends RunOptions {
  readonly calibrate?: number;
}

/** Adds `--calibrate`, and the options that choose and run its plant. */
export function addCalibrationOptions(command: Command): Command {
  const calibrate = new Option(
    "--calibrate [scenarios]",
    "size the margin on the controller's own decisions on a plant",
  );
  return addRunOptions(
    command.addOption(calibrate.preset(String(CALIBRATION_EVENTS)).argParser(countOption)),
  );
}

/** How many scenarios to calibrate on, if any. A plant without `--calibrate` is refused, not ignored. */
export function calibrationEvents(options: CalibrationOptions): number | undefined {
  const unused = (["grid", "plant", "queue", "resume"] as const).find((name) => options[name] !== undefined);
  if (options.calibrate === undefined && unused) {
    throw new InputError(
      `--${unused} has no effect without --calibrate. Add that, or leave --${unused} out.`,
    );
  }
  return options.calibrate;
}
