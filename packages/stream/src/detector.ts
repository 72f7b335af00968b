import { InputError, validate } from "@drefc/files";
import { type DetectorOptions, detectorOptionsSchema } from "./detection.js";
import { findOnset } from "./onset.js";

/** How far before the rate window an onset is looked for. */
const LOOK_BACK_SECONDS = 2.5;

/** An under-frequency event that is going on. */
export interface ActiveEvent {
  /** 1 for the first event of a stream, 2 for the next. */
  readonly number: number;
  /** From the onset, the last sample before the fall showed, to the latest sample. */
  readonly stepsSinceOnset: number;
}

/** A causal detector of under-frequency events in a uniform series. */
export interface Detector {
  /** Takes the next sample, which must be finite, and gives the event that is on, if any. */
  push(frequencyHz: number): ActiveEvent | undefined;
  /** Forgets the samples before a break. An event stays on, unless the next sample is back to normal. */
  restart(missedSteps: number): void;
  /** Says whether the event that is on has needed no action. If so, a new fall from a normal frequency is a new event. */
  rearm(idle?: boolean): void;
}

/**
 * A detector that starts an event on a low frequency or a fast fall, dates it back to its onset, and
 * re-arms when the frequency has recovered or settled.
 *
 * @example
 * const detector = createDetector({ nominalHz: 50, stepSeconds: 0.1 });
 * [50, 50, 50, 49.95, 49.9].map((hz) => detector.push(hz)).at(-1); // { number: 1, stepsSinceOnset: 2 }
 */
export function createDetector(options: DetectorOptions): Detector {
  const { nominalHz, stepSeconds, detection } = validate(detectorOptionsSchema, options, "detector options");
  const stepsIn = (seconds: number): number => Math.round(seconds / stepSeconds);
  const rateSteps = Math.max(1, stepsIn(detection.rateWindowSeconds));
  const fastFallHz = detection.rateHzPerSecond * rateSteps * stepSeconds;
  const confirmSteps = stepsIn(detection.confirmSeconds);
  const recoverySteps = Math.max(1, stepsIn(detection.recoverySeconds));
  const settleSteps = Math.max(1, stepsIn(detection.settleSeconds));
  const kept = rateSteps + confirmSteps + Math.max(4, stepsIn(LOOK_BACK_SECONDS)) + 1;

  let recent: number[] = [];
  let event: ActiveEvent | undefined;
  let events = 0;
  let settled = false;
  let crossedSteps = 0;
  let calmSteps = 0;
  let recoveredSteps = 0;
  let rearmed = false;
  /** The calm at a normal frequency that came before the present fall, and the length of that fall. */
  let pauseSteps = 0;
  let fallingSteps = 0;

  return {
    push(frequencyHz) {
      if (!Number.isFinite(frequencyHz)) {
        throw new InputError(
          `The detector got a frequency of ${frequencyHz}. Bridge or drop such samples first.`,
        );
      }
      const normal = frequencyHz >= nominalHz - detection.dropHz / 2;
      if (recent.length === 0 && normal) event = undefined;
      if (recent.length === 2 * kept) recent = recent.slice(kept);
      recent.push(frequencyHz);

      const fallHz = recent[Math.max(0, recent.length - 1 - rateSteps)] - frequencyHz;
      const falling = fallHz >= fastFallHz;
      if (falling && recoveredSteps > 0) pauseSteps = recoveredSteps;
      else if (!falling) pauseSteps = 0;
      fallingSteps = falling ? fallingSteps + 1 : 0;
      calmSteps = falling ? 0 : calmSteps + 1;
      recoveredSteps = normal && !falling ? recoveredSteps + 1 : 0;
      if (event) {
        event = { number: event.number, stepsSinceOnset: event.stepsSinceOnset + 1 };
        settled ||= calmSteps >= settleSteps;
        if (recoveredSteps >= recoverySteps) event = undefined;
      }

      const low = frequencyHz <= nominalHz - detection.dropHz;
      const crossed = event ? settled && falling : low || (falling && frequencyHz < nominalHz);
      crossedSteps = crossed ? crossedSteps + 1 : 0;
      const again =
        event && rearmed && pauseSteps > 0 && fallingSteps > confirmSteps && frequencyHz < nominalHz;
      if (crossedSteps > confirmSteps || again) {
        // The dip before must not be taken for the start of this fall.
        const history = recent.slice(
          again ? -Math.min(kept, fallingSteps + Math.min(pauseSteps, rateSteps) + 1) : -kept,
        );
        event = { number: ++events, stepsSinceOnset: history.length - 1 - findOnset(history) };
        settled = rearmed = false;
        crossedSteps = calmSteps = recoveredSteps = pauseSteps = 0;
      }
      return event;
    },
    restart(missedSteps) {
      recent = [];
      crossedSteps = calmSteps = recoveredSteps = pauseSteps = 0;
      event &&= { number: event.number, stepsSinceOnset: event.stepsSinceOnset + missedSteps };
    },
    rearm(idle = true) {
      rearmed = idle;
    },
  };
}
