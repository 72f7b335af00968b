import { eventsNeeded } from "@drefc/evaluation";
import { CALIBRATION_CERTAINTY } from "@drefc/training";
import { limitScenarios } from "./options.js";

/**
 * The fewest scenarios that can show a confidence do so only if none fails, and a controller that passes such a test
 * is far more cautious than was asked. So a test has this many times the fewest, while that stays affordable.
 */
const [SPARE_TIMES, AFFORDABLE] = [3, 2000];

function sizeTest(usual: number, confidence: number, certainty?: number): number {
  const needed = limitScenarios(eventsNeeded(confidence, certainty), confidence);
  return Math.max(usual, needed, Math.min(SPARE_TIMES * needed, AFFORDABLE));
}

/** The scenarios of each round of calibration, unless they are given. */
export function defaultCalibrationEvents(confidence: number): number {
  return sizeTest(600, confidence, CALIBRATION_CERTAINTY);
}

/** The scenarios of an evaluation, unless they are given. */
export function defaultEvaluationEvents(confidence: number): number {
  return sizeTest(700, confidence);
}
