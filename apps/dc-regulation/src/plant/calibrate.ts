import { cautionScale } from "@drefc/closed-loop";
import { isSafe, type Outcome } from "@drefc/evaluation";
import { allowedMisses } from "@drefc/training";
import type { Choice, Family } from "@drefc/workflow";
import type { Regulator } from "../regulator.js";

/** The levels of caution that calibration tries, in order. */
const LEVELS = [4, 1.5, 0.8, 0.5, 0.3, 0.15, 0];
/** Rehearsals of their first levels decide which of these shorter families is offered. */
const [HIGH_LEVELS, LOW_LEVELS] = [
  [4, 2, 1.2],
  [0.8, 0.3, 0],
];
const REHEARSED_EVENTS = 200;
/** For each variant: two rehearsals, and three candidates or else the first and the fallback. */
export const CALIBRATION_ROUNDS: number = 2 * (2 + LOW_LEVELS.length);

type Variant = Regulator["margins"]["variant"];

/**
 * Calibrates the variant that the regulator does not run with, since its own may depend on that, and offers its own.
 * Without a rehearsal, every level is offered.
 */
export async function offerRegulators(
  regulator: Regulator,
  choose: (family: Family<Regulator>) => Promise<Choice<Regulator>>,
  rehearse?: (regulator: Regulator, count: number) => Promise<{ values: readonly Outcome[] }>,
): Promise<Family<Regulator>> {
  async function offer(base: Regulator, variant: Variant): Promise<Family<Regulator>> {
    if (!rehearse) return familyOf(base, variant, LEVELS);
    const [low, high] = [LOW_LEVELS, HIGH_LEVELS].map((levels) => familyOf(base, variant, levels));
    const count = async ({ candidates }: Family<Regulator>): Promise<[events: number, misses: number]> => {
      const { values } = await rehearse(candidates[0], REHEARSED_EVENTS);
      return [values.length, values.filter((outcome) => !isSafe(outcome, base.limitHz)).length];
    };
    const [events, misses] = await count(low);
    if (misses <= allowedMisses(events, 0, base.confidence)) return low;
    // The high levels may cost many times as much, so they are offered only where they save more events.
    const [, lost] = await count(high);
    return misses <= allowedMisses(events, lost, base.confidence) ? low : high;
  }
  const own = regulator.margins.variant;
  const other = await choose(await offer(regulator, own === "online" ? "static" : "online"));
  return offer(noteCalibration(other), own);
}

/** Keeps the record of a calibration beside the caution that it tried. */
export function noteCalibration({ controller, calibration: { events, safe } }: Choice<Regulator>): Regulator {
  const { margins } = controller;
  const caution = { ...margins[margins.variant], events, covered: safe };
  return { ...controller, margins: { ...margins, calibratedOn: "plant", [margins.variant]: caution } };
}

function familyOf(regulator: Regulator, variant: Variant, levels: readonly number[]): Family<Regulator> {
  const { confidence, margins, training } = regulator;
  const fixedGamma = margins.gammaSource === "calibrated" ? undefined : margins.online.gamma;
  const scale = cautionScale(confidence, training.rmseHz[0], fixedGamma);
  const withCaution = (caution: object): Regulator => ({
    ...regulator,
    margins: { ...margins, variant, [variant]: { ...margins[variant], ...caution } },
  });
  return { candidates: levels.map((level) => withCaution(scale(level))), fallback: withCaution({}) };
}
