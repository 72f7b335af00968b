import type { Reading, Track } from "./track.js";

/** The share of repeats is averaged over this many samples. */
const MEMORY = 200;
/** A run of repeats counts as frozen when it is less likely than this: of whole samples, or of the frequency alone. */
const UNLIKELY_SAMPLES = 0.02;
const UNLIKELY_FREQUENCIES = 1e-5;
/** A feed that has not repeated itself in this many samples gets this many times `patienceSeconds`. */
const [LIVELY_SAMPLES, LIVELY_PATIENCE] = [10, 3];

/** Tells a meter that has stuck from one whose readings repeat because it is coarse, or free of noise. */
export interface FreezeWatch {
  /** Whether a sample is a stale copy of the one that came before it. */
  isFrozen(reading: Reading, before: Reading): boolean;
  /** Whether the sample last asked about ended a run of repeats that was stale, believed or not. */
  hasThawed(): boolean;
}

/**
 * A repeat is stale when the frequency was on the move, or when this feed hardly ever repeats itself.
 *
 * @param patienceSeconds After this long, repeats are believed if their frequency is normal or the feed often has them.
 */
export function createFreezeWatch(track: Track, normalHz: number, patienceSeconds: number): FreezeWatch {
  let [share, samples] = [0, 0];
  let run = 0;
  let [stale, thawed] = [false, false];

  function count(repeats: number, among: number): void {
    samples = Math.min(samples + among, MEMORY);
    share += (repeats / among - share) * Math.min(1, among / samples);
  }

  return {
    isFrozen({ values }, before) {
      if (values[0] !== before.values[0]) {
        // A short run counts even if it was dropped, or a coarse meter could never show that it is one.
        const repeats = stale && run > 1 ? 0 : run;
        count(repeats, repeats + 1);
        [thawed, stale, run] = [stale, false, 0];
        return false;
      }
      run++;
      const { slope, steadySlope, tolerance } = track.frequency;
      const moving = Math.min(Math.abs(slope), Math.abs(steadySlope)) * track.interval > tolerance / 2;
      const whole = values.length > 1 && values.every((value, k) => Object.is(value, before.values[k]));
      const chance = share + 0.1 / (samples + 0.1);
      stale ||=
        moving ||
        (samples > 0 && chance ** run < (whole ? UNLIKELY_SAMPLES : UNLIKELY_FREQUENCIES) && share < 0.5);
      thawed = false;
      const credible = values[0] >= normalHz || share > UNLIKELY_SAMPLES;
      const lively = samples >= LIVELY_SAMPLES && share <= UNLIKELY_SAMPLES;
      return stale && !(credible && run * track.interval > patienceSeconds * (lively ? LIVELY_PATIENCE : 1));
    },
    hasThawed: () => thawed,
  };
}
