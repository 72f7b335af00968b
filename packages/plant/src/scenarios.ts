import { InputError } from "@drefc/files";
import type { Scenario } from "./plant.js";

const PURPOSES = ["training", "calibration", "evaluation"] as const;
const SEEDS_PER_PURPOSE = 2 ** 30;
const MOST_SCENARIOS = 2 ** 20;
const DISJOINT_RUNS = SEEDS_PER_PURPOSE / MOST_SCENARIOS;

/** What a list of scenarios is for. Lists for different purposes never share a seed. */
export type Purpose = (typeof PURPOSES)[number];

/** Conditions that training never saw: 20 % less inertia, and governor time constants 50 % longer. */
export const STANDARD_SHIFT: NonNullable<Scenario["shift"]> = Object.freeze({
  inertia: 0.8,
  governorTime: 1.5,
});

/**
 * Lists scenarios with distinct seeds. A longer list extends a shorter one.
 *
 * Lists for different purposes share no seed, whatever their run seeds, so nothing is ever evaluated on
 * a scenario that it was trained or calibrated on. Nor do lists for different run seeds under 1,024.
 *
 * @param count At most 1,048,576.
 */
export function listScenarios(
  purpose: Purpose,
  runSeed: number,
  count: number,
  shift?: Scenario["shift"],
): Scenario[] {
  if (!PURPOSES.includes(purpose)) {
    throw new InputError(`The purpose is "${purpose}". Give one of ${PURPOSES.join(", ")}.`);
  }
  if (!Number.isSafeInteger(runSeed) || runSeed < 0) {
    throw new InputError(`The seed is ${runSeed}. Give a whole number from 0.`);
  }
  if (!Number.isInteger(count) || count < 0 || count > MOST_SCENARIOS) {
    throw new InputError(`Cannot list ${count} scenarios. Give a whole number up to ${MOST_SCENARIOS}.`);
  }
  const lap = Math.floor(runSeed / DISJOINT_RUNS);
  const first = (runSeed % DISJOINT_RUNS) * MOST_SCENARIOS + scramble(lap ^ scramble(lap / 2 ** 32));
  const base = PURPOSES.indexOf(purpose) * SEEDS_PER_PURPOSE;
  return Array.from({ length: count }, (_, index) => ({
    seed: scramble(base + ((first + index) % SEEDS_PER_PURPOSE)),
    ...(shift && { shift }),
  }));
}

/**
 * A one-to-one map of the 32-bit integers (MurmurHash3's finaliser), because a plant's generator may
 * draw alike from neighbouring seeds.
 */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
