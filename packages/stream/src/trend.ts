/** The rate is taken over this long, which is about one swing between areas. */
export const TREND_SECONDS = 1;
/** It needs this many readings, over this long. */
const LEAST_READINGS = 3;
const LEAST_SECONDS = 0.19;
/** Readings from before a longer gap say nothing of the present rate. */
const LONGEST_GAP_SECONDS = 2;
/** After a gap, this long of new readings may give the rate on their own. */
const RESUMED_SECONDS = 0.29;
/** Readings closer than this are not both kept, which bounds the memory and the work. */
const CLOSEST_SECONDS = 0.015;

/** The frequency and its rate, from measured samples alone. No single reading can lower either. */
export interface Trend {
  readonly frequencyHz: number;
  readonly rateHzPerSecond: number;
  /** How long ago the middle of those samples was. */
  readonly ageSeconds: number;
}

/** Keeps the latest second of readings, and the two before it, which reach across a gap. */
export interface TrendMeter {
  /** Exact copies of a `unreliable` reading confirm nothing, until they have lasted a second. */
  add(timeSeconds: number, frequencyHz: number, unreliable: boolean): void;
  clear(): void;
  read(): Trend | undefined;
}

/** The rate is the least steep of the straight lines that are fitted with one reading left out. */
export function createTrendMeter(): TrendMeter {
  const times: number[] = [];
  const values: number[] = [];
  let suspect = { frequencyHz: NaN, untilSeconds: 0 };

  function rateFrom(first: number): number {
    const last = times.length - 1;
    let [sumT, sumF, sumTT, sumTF] = [0, 0, 0, 0];
    for (let i = first; i <= last; i++) {
      const t = times[i] - times[last];
      const f = values[i] - values[last];
      sumT += t;
      sumF += f;
      sumTT += t * t;
      sumTF += t * f;
    }
    const count = last - first;
    let rate = -Infinity;
    for (let i = first; i <= last; i++) {
      const t = times[i] - times[last];
      const f = values[i] - values[last];
      rate = Math.max(
        rate,
        (count * (sumTF - t * f) - (sumT - t) * (sumF - f)) / (count * (sumTT - t * t) - (sumT - t) ** 2),
      );
    }
    return rate;
  }

  return {
    add(timeSeconds, frequencyHz, unreliable) {
      if (frequencyHz === suspect.frequencyHz && timeSeconds < suspect.untilSeconds && !unreliable) return;
      if (unreliable) suspect = { frequencyHz, untilSeconds: timeSeconds + TREND_SECONDS };
      if (timeSeconds - times[times.length - 1] < CLOSEST_SECONDS) return;
      if (timeSeconds - times[times.length - 1] > LONGEST_GAP_SECONDS) times.length = values.length = 0;
      times.push(timeSeconds);
      values.push(frequencyHz);
      while (times.length > LEAST_READINGS && times[2] < timeSeconds - TREND_SECONDS + 1e-6) {
        times.shift();
        values.shift();
      }
    },
    clear() {
      times.length = values.length = 0;
    },
    read() {
      const last = times.length - 1;
      if (times.length < LEAST_READINGS || times[last] - times[0] < LEAST_SECONDS) return undefined;
      // A fall that began within a gap is steeper than a line across that gap.
      const resumed = times.findLastIndex((time, i) => time - times[i - 1] > TREND_SECONDS / 2);
      const enough =
        resumed > 0 && times[last] - times[resumed] > RESUMED_SECONDS && last + 1 - resumed >= LEAST_READINGS;
      const first = enough && rateFrom(resumed) < rateFrom(0) ? resumed : 0;
      const rateHzPerSecond = rateFrom(first);
      const carriedHz = values[last - 1] + rateHzPerSecond * (times[last] - times[last - 1]);
      return {
        frequencyHz: Math.max(values[last], carriedHz),
        rateHzPerSecond,
        ageSeconds: (times[last] - times[first]) / 2,
      };
    },
  };
}
