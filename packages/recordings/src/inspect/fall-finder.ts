import { createDetector, createGridSampler, type DetectorOptions, type GridSampler } from "@drefc/stream";
import { defaultMaxGapSeconds } from "../episodes/pace.js";

const ROCOF_SECONDS = 0.5;
/** Longer than the detector ever looks back for an onset. */
const REMEMBERED_SECONDS = 5;

/** A detected fall. */
export interface Fall {
  readonly onsetSeconds: number;
  lowestHz: number;
  rocofHzPerSecond: number;
}

/** Runs the detector along one event's readings, and keeps its deepest fall. */
export class FallFinder {
  deepest: Fall | undefined;
  #sampler: GridSampler | undefined;
  #latestSeconds = NaN;
  readonly #value = [0];

  /** The grid goes through zero if `fromZero`, and otherwise through the first reading. */
  constructor(
    readonly options: DetectorOptions,
    readonly fromZero: boolean,
  ) {}

  push(timeSeconds: number, frequencyHz: number): void {
    if (
      !this.#sampler ||
      timeSeconds - this.#latestSeconds > 4 * defaultMaxGapSeconds(this.options.stepSeconds)
    ) {
      this.#sampler = this.#start(this.fromZero ? 0 : timeSeconds);
    }
    this.#latestSeconds = timeSeconds;
    this.#value[0] = frequencyHz;
    this.#sampler.push(timeSeconds, this.#value);
  }

  #start(originSeconds: number): GridSampler {
    const { stepSeconds } = this.options;
    const detector = createDetector(this.options);
    const rateSteps = Math.max(1, Math.round(ROCOF_SECONDS / stepSeconds));
    const kept = 10 + rateSteps + Math.ceil(REMEMBERED_SECONDS / stepSeconds);
    let recent: number[] = [];
    let fall: Fall | undefined;

    return createGridSampler({ originSeconds, stepSeconds }, (index, [hz]) => {
      if (recent.push(hz) > 2 * kept) recent = recent.slice(-kept);
      const event = detector.push(hz);
      // A further fall before the frequency has recovered is part of the same event.
      if (!event) return void (fall = undefined);
      let from = recent.length - 1;
      if (!fall) {
        from = Math.max(1, from - event.stepsSinceOnset);
        fall = {
          onsetSeconds: originSeconds + (index - event.stepsSinceOnset) * stepSeconds,
          lowestHz: hz,
          rocofHzPerSecond: 0,
        };
      }
      for (let at = Math.max(from, rateSteps); at < recent.length; at++) {
        const rate = (recent[at] - recent[at - rateSteps]) / (rateSteps * stepSeconds);
        fall.rocofHzPerSecond = Math.min(fall.rocofHzPerSecond, rate);
      }
      fall.lowestHz = Math.min(fall.lowestHz, hz);
      if (!this.deepest || fall.lowestHz < this.deepest.lowestHz) this.deepest = fall;
    });
  }
}
