import { InputError } from "@drefc/files";
import { median } from "../median.js";
import type { FormatOptions } from "../options.js";
import { formatSeconds, type Remarks, tidy } from "../remarks.js";
import type { Config } from "./config.js";
import type { StoredSample } from "./records.js";

/** Stamps whose usual step is further than this share from the declared one contradict the sample rate. */
const OTHER_RATE_SHARE = 0.1;
/** A stamp may be off by this share of a step, and all of them by this share of the time so far. */
const SLACK = { step: 0.45, drift: 0.005 };

/**
 * The time of each sample, asked in order. A record gives it twice, by its rates and by its stamps. The rates hold
 * until the stamps depart from them, as they do at a lost sample, and the stamps from there on. If the two differ from
 * the start, the user must choose.
 *
 * @param first The record's first samples.
 */
export function createSampleClock(
  { rates, stampSeconds }: Config,
  first: readonly StoredSample[],
  path: string,
  chosen: FormatOptions["clock"],
  remarks: Remarks,
): (sample: StoredSample, next: StoredSample | undefined, count: number) => number {
  const hasRates = rates.length > 0 && rates.every(({ perSecond }) => perSecond > 0);
  if (!hasRates || chosen === "stamps") return ({ stamp }) => stamp * stampSeconds;
  const byRate = createRateClock(rates);
  if (chosen === "rate") return byRate;
  const countSeconds = findCountSeconds(first, rates, stampSeconds, path);
  if (countSeconds === undefined) return byRate;
  let latest = { stamp: NaN, rateSeconds: 0 };
  let lead = 0;
  let departed = false;
  return (sample, next, count) => {
    const rateSeconds = byRate(sample);
    const due = rateSeconds - latest.rateSeconds;
    // A stamp that is missing, wraps around, or leaps past the next one is ignored.
    const isStray = next !== undefined && next.stamp < sample.stamp && next.stamp >= latest.stamp;
    const stamp = isStray ? NaN : sample.stamp;
    const step = stamp >= latest.stamp ? (stamp - latest.stamp) * countSeconds : due;
    lead += step - due;
    const slack = SLACK.step * due + Math.min(countSeconds, due / 4);
    if (!departed && (Math.abs(step - due) > slack || Math.abs(lead) > slack + SLACK.drift * rateSeconds)) {
      departed = true;
      remarks.warn(
        "stamps",
        `${path}, sample ${count}: its stamp is at ${formatSeconds(rateSeconds + lead)}, where the declared rate puts it at ${formatSeconds(rateSeconds)}. From there on the stamps are used. If they are wrong, set format.clock to rate.`,
      );
    }
    latest = { stamp: stamp < latest.stamp ? NaN : stamp, rateSeconds };
    return departed ? tidy(rateSeconds + lead, 13) : rateSeconds;
  };
}

/** The seconds in one count of the stamps, or undefined if they do not tell one sample from the next. */
function findCountSeconds(
  first: readonly StoredSample[],
  rates: Config["rates"],
  stampSeconds: number,
  path: string,
): number | undefined {
  const byRate = createRateClock(rates);
  const times = first.slice(0, 200).map(byRate);
  const ratios = times
    .slice(1)
    .map((time, at) => ((first[at + 1].stamp - first[at].stamp) * stampSeconds) / (time - times[at]));
  const rising = ratios.filter((ratio) => ratio > 0 && ratio < Infinity);
  if (rising.length === 0 || rising.length < 0.8 * ratios.length) return undefined;
  // Stamps that are rounded step by turns a little more and a little less.
  const middle = median(rising);
  const usual = rising.filter((ratio) => ratio > 0.45 * middle && ratio < 1.9 * middle);
  const ratio = usual.reduce((sum, one) => sum + one, 0) / usual.length;
  // Writers mix up milliseconds, microseconds and nanoseconds, and no real rate is off by exactly such a factor.
  const slip = 1000 ** Math.round(Math.log10(ratio) / 3);
  if ([ratio, middle].some((one) => Math.abs(one / slip - 1) < OTHER_RATE_SHARE)) return stampSeconds / slip;
  // Some fill the stamps with the numbers of the samples.
  if (first[1].stamp - first[0].stamp === 1 && stampSeconds <= 1e-6) return undefined;
  const { perSecond } = rates[0];
  throw new InputError(
    `${path} declares ${perSecond} samples a second, but its stamps show ${tidy(perSecond / ratio, 4)}. Which is right? Set format.clock to rate or to stamps.`,
  );
}

/** Each sample is one period of its own rate after the sample before. */
function createRateClock(rates: Config["rates"]): (sample: StoredSample) => number {
  let [section, baseSample, baseSeconds, position, previous] = [0, 1, 0, 0, NaN];
  return ({ number }) => {
    // A leap in the sample numbers means lost samples. Numbers that stand still or start again mean nothing.
    position += number - previous > 1 ? number - previous : 1;
    previous = number;
    for (; section < rates.length - 1 && position > rates[section].lastSample; section++) {
      const last = Math.max(baseSample, rates[section].lastSample);
      baseSeconds += (last - baseSample) / rates[section].perSecond;
      baseSample = last;
    }
    return baseSeconds + (position - baseSample) / rates[section].perSecond;
  };
}
