import { clopperPearsonLowerBound } from "@drefc/evaluation";
import { type Calibration, CALIBRATION_CERTAINTY } from "@drefc/training";

/** Controllers to choose from. None may have been shaped by the scenarios that test them. */
export interface Family<Controller> {
  /** The most cautious first. */
  readonly candidates: readonly Controller[];
  /** What to keep if none shows the confidence, unless the first candidate was safer. */
  readonly fallback: Controller;
}

/** A controller, with its record in calibration. */
export interface Choice<Controller> {
  readonly controller: Controller;
  readonly calibration: Calibration;
}

/**
 * Tests the candidates in order, stops at the first whose safe share does not show the confidence, and gives the
 * one before it. This is fixed-sequence testing: for any bad candidate to pass, the first bad one must pass, so the
 * chance of that is at most 1 − `certainty`, however many are tried.
 *
 * @param countSafe Runs a candidate on the calibration scenarios. Failed scenarios count as unsafe.
 */
export async function chooseCandidate<Controller>(
  { candidates, fallback }: Family<Controller>,
  countSafe: (candidate: Controller) => Promise<Pick<Calibration, "events" | "safe">>,
  confidence: number,
  certainty: number = CALIBRATION_CERTAINTY,
): Promise<Choice<Controller>> {
  async function test(controller: Controller, eligible: boolean): Promise<Choice<Controller>> {
    const { events, safe } = await countSafe(controller);
    const passed = eligible && clopperPearsonLowerBound(safe, events, certainty) >= confidence;
    return { controller, calibration: { events, safe, certainty, passed } };
  }

  let chosen: Choice<Controller> | undefined;
  for (const candidate of candidates) {
    const tested = await test(candidate, true);
    if (tested.calibration.passed || !chosen) chosen = tested;
    if (!tested.calibration.passed) break;
  }
  if (chosen && (chosen.calibration.passed || chosen.controller === fallback)) return chosen;
  // Letting the fallback pass would be a second chance, which the guarantee does not cover.
  const kept = await test(fallback, false);
  return chosen && chosen.calibration.safe > kept.calibration.safe ? chosen : kept;
}
