import { type Scenario, STANDARD_SHIFT } from "@drefc/plant";
import { InvalidArgumentError, Option } from "commander";

/** Factors on every inertia and every governor time constant. */
export type Shift = NonNullable<Scenario["shift"]>;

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
