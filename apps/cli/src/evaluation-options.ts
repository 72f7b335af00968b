import { readCriteria } from "@drefc/evaluation";
import { readRelayTable, STANDARD_SHIFT } from "@drefc/plant";
import type { EvaluationOptions, Shift } from "@drefc/workflow";
import { type Command, InvalidArgumentError, Option } from "commander";
import { countOption, seedOption } from "./number-option.js";

/** The options of every command that evaluates one controller. */
export interface EvaluationFlags {
  readonly events?: number;
  readonly seed: number;
  readonly methods?: readonly string[];
  readonly criteria?: string;
  readonly relays?: string;
  readonly json?: boolean;
}

/** Adds the options of {@link EvaluationFlags}. */
export function addEvaluationOptions(
  command: Command,
  usual: string = "700, or more for a high confidence",
): Command {
  return command
    .option("--events <count>", `fresh scenarios to evaluate on (default: ${usual})`, countOption)
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option("--methods <list>", "which to compare, with commas between (default: all)", (text) =>
      text.split(",").map((name) => name.trim()),
    )
    .option("--criteria <file>", "a floor and a ceiling that vary in time, in place of the limit")
    .option("--relays <file>", "your own relay table, as JSON or CSV: a rival, and the backstop")
    .option("--json", "print the evaluation as JSON");
}

/** Reads the files that `--criteria` and `--relays` name. */
export async function readTerms({
  criteria,
  relays,
}: EvaluationFlags): Promise<Pick<EvaluationOptions, "criteria" | "relays">> {
  return {
    criteria: criteria === undefined ? undefined : await readCriteria(criteria),
    relays: relays === undefined ? undefined : await readRelayTable(relays),
  };
}

const STANDARD = `${STANDARD_SHIFT.inertia},${STANDARD_SHIFT.governorTime}`;

/** `--shift [factors]`. Without factors it is the standard shift. */
export function shiftOption(purpose: string): Option {
  return new Option("--shift [factors]", `${purpose}: factors on inertia and on governor times`)
    .preset(STANDARD)
    .argParser(parseShift);
}

function parseShift(text: string): Shift {
  const factors = text.split(",").map(Number);
  if (factors.length !== 2 || !factors.every((factor) => factor >= 0.1 && factor <= 10)) {
    throw new InvalidArgumentError(`Give two factors from 0.1 to 10, such as ${STANDARD}.`);
  }
  return { inertia: factors[0], governorTime: factors[1] };
}
