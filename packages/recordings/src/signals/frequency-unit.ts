import { InputError } from "@drefc/files";
import { median } from "../median.js";
import { type Remarks, tidy } from "../remarks.js";
import type { ScaledFrequency } from "./plausibility.js";
import type { FrequencyColumn } from "./frequency-columns.js";
import { type Segment, TIME } from "./segment.js";

/** Before an event a frequency lies within this share of nominal. It keeps 50 Hz and 60 Hz apart. */
const BAND = 0.06;
/** A level within this share shows the nominal frequency, however far the frequency falls from there. */
const LEVEL_BAND = 0.02;
const DEEPEST_SHARE = 0.45;
/** The level before an event is held within this share, for so long, and so soon. */
const STEADY = { share: 1e-3, seconds: 0.3, withinSeconds: 2.5 };
/** A deviation past these shares of nominal is likelier in a smaller unit than the one that its name suggests. */
const UNLIKELY_SHARE = { perUnit: 0.1, other: 0.25 };
const USUAL_NOMINALS_HZ = [50, 60];
const HZ_IN: Readonly<Record<string, number>> = { Hz: 1, mHz: 1e-3, "rad/s": 1 / (2 * Math.PI) };
const PU_IN: Readonly<Record<string, number>> = { pu: 1, "%": 0.01 };
/** PSS/E names a channel `FREQ 101 [NUC-A 21.600]` or `SPD 101[…]1`, and writes a deviation in per unit. */
const PSSE_DEVIATION = /(^|\d ?- ?)(FREQ|SPD) +\d+ ?\[/;
/** The Power Grid Frequency database has deviations in mHz under such names, and those may well be near 50. */
const DATABASE_DEVIATION = /^f(50|60)_[A-Z]{2,3}(_|$)/;

/** How a channel's values stand for a frequency. */
export interface FrequencyUnit {
  readonly unit: string;
  /** Whether they are the difference from nominal. */
  readonly deviation: boolean;
  /** Given, or shown by the values. Per unit and deviations do not show it. */
  readonly nominalHz: number | undefined;
}

/** What there is to go by. */
export interface FrequencyEvidence extends FrequencyColumn {
  /** Its first values. */
  readonly values: readonly number[];
  /** The first level that it holds, if it holds one. */
  readonly steady: number | undefined;
  readonly nominalHz: number | undefined;
  readonly place: string;
}

/** The first level other than 0 at which a channel stays for a while, if that comes soon. */
export function steadyLevel({ data, rows, width }: Segment, slot: number): number | undefined {
  let firstSeconds: number | undefined;
  let run = { value: NaN, seconds: NaN };
  for (let at = 0; at < rows * width; at += width) {
    const [seconds, value] = [data[at + TIME], data[at + slot]];
    if (!value) continue;
    if (!(Math.abs(value / run.value - 1) < STEADY.share)) run = { value, seconds };
    if (run.seconds > (firstSeconds ??= seconds) + STEADY.withinSeconds) return undefined;
    if (seconds - run.seconds > STEADY.seconds - 1e-6) return value;
  }
  return undefined;
}

/**
 * The one unit that fits a channel's level before the event and what is stated. Values overrule a name where they are
 * clearly those of a frequency in another unit. It throws if no unit fits, or several do.
 */
export function inferFrequencyUnit({
  channel,
  values,
  steady,
  confirmed,
  place,
  ...given
}: FrequencyEvidence): FrequencyUnit {
  const isPsse = channel.aliases.some((name) => PSSE_DEVIATION.test(name));
  const stated = given.unit ?? (isPsse ? "pu" : undefined);
  if (stated !== undefined && !(stated in HZ_IN || stated in PU_IN)) {
    throw new InputError(
      `${place} is in ${stated}, which is no unit of frequency. Set columns.frequency to another column, or set units.frequency.`,
    );
  }
  const databaseHz = stated === undefined ? DATABASE_DEVIATION.exec(channel.name)?.[1] : undefined;
  if (databaseHz) {
    throw new InputError(
      `${place} states no unit, and is named as the Power Grid Frequency database names a deviation in mHz. If it is one, set units.frequency to mHz and nominalHz to ${databaseHz}; otherwise set units.frequency to its unit.`,
    );
  }
  // Zeros say nothing: they are a steady deviation, or a meter that has not locked.
  const telling = values.filter((value) => value !== 0);
  const middle = median(telling.length > 0 ? telling : [0]);
  const shareOf = (value: number, unit: string, nominalHz: number): number =>
    value * (PU_IN[unit] ?? HZ_IN[unit] / nominalHz);
  const nominals = given.nominalHz === undefined ? USUAL_NOMINALS_HZ : [given.nominalHz];
  // Values near 1 or in mHz could also be a deviation in the stated unit, so those overrule no name.
  const isOpen = stated === undefined || !(confirmed || stated === "mHz");
  const units = [...(stated ? [stated] : ["pu"]), ...(isOpen ? ["Hz", "mHz", "rad/s"] : [])];
  const absoluteAt = (level: number | undefined, band: number): FrequencyUnit | undefined =>
    [...nominals, ...USUAL_NOMINALS_HZ]
      .flatMap((nominalHz) => units.map((unit) => ({ unit, deviation: false, nominalHz })))
      .find(
        ({ unit, nominalHz }) =>
          Math.abs(shareOf(level ?? NaN, unit, nominalHz) - 1) <= band &&
          Math.abs(shareOf(middle, unit, nominalHz) - 1) <= DEEPEST_SHARE,
      );
  // A meter may hold 50 Hz until it has locked to 60, but no event raises a frequency so far.
  const levels = [Math.max(steady ?? telling[0], middle), steady, telling[0], middle];
  const other =
    levels.map((level) => absoluteAt(level, LEVEL_BAND)).find(Boolean) ?? absoluteAt(middle, BAND);
  if (other && other.unit in PU_IN) return { ...other, nominalHz: given.nominalHz };
  if (other && nominals.includes(other.nominalHz as number)) return other;

  const about = `${place} starts near ${tidy(steady ?? middle, 5)}`;
  const nearOne = stated !== "mHz" && Math.abs(middle - 1) <= BAND;
  const isDeviation = (unit: string): boolean =>
    [middle, telling[0], ...(values[0] === 0 && Math.abs(middle) < 20 ? [0] : [])].some(
      (value) => Math.abs(shareOf(value, unit, nominals[0])) <= BAND,
    );
  // A deviation in mHz passes 50 often enough, but does not rest there to the last digit and then stay near.
  const isHertz = (hz: number): boolean =>
    Math.abs((steady ?? NaN) - hz) < 0.02 &&
    values.every((value) => Math.abs(value / hz - 1) < BAND) &&
    !values.every(Number.isInteger);
  if (stated === "mHz" && !confirmed && nominals.some(isHertz))
    throw new InputError(
      `${about}, which could be in Hz, or a deviation in the mHz that it states. Set units.frequency to one of them.`,
    );
  if (stated !== undefined && !nearOne && !other && isDeviation(stated))
    return { unit: stated, deviation: true, nominalHz: given.nominalHz };
  if (other) {
    throw new InputError(
      `${about}, as in a ${other.nominalHz} Hz system, but nominalHz is ${given.nominalHz}. Set nominalHz, or use recordings of the same system.`,
    );
  }
  if (stated === undefined && isDeviation("mHz")) {
    const nominal = given.nominalHz === undefined ? ", and set nominalHz" : "";
    throw new InputError(
      `${about}, which can only be a deviation from nominal, in no stated unit. Set units.frequency to Hz, mHz, pu or rad/s${nominal}; or set columns.frequency to another column.`,
    );
  }
  throw new InputError(
    `${about}${stated ? ` ${stated}` : ""}, which is not a frequency near ${nominals.join(" or ")} Hz${nearOne ? " unless it is in pu" : ""}. Check columns.frequency, units.frequency and nominalHz.`,
  );
}

/** The line from a channel's values to hertz. Without a nominal frequency, it leads to per unit. */
export function scaleFrequency(
  { unit: stated, confirmed, weight }: FrequencyColumn,
  { unit, deviation, nominalHz = 1 }: FrequencyUnit,
  slot: number,
  place: string,
  remarks: Remarks,
): ScaledFrequency {
  if (stated !== undefined && stated !== unit)
    remarks.warn(
      "other unit",
      `${place} states ${stated}, but its values are those of a frequency in ${unit}, and are read so.`,
    );
  const share = UNLIKELY_SHARE[unit in PU_IN ? "perUnit" : "other"];
  return {
    slot,
    weight,
    gain: HZ_IN[unit] ?? PU_IN[unit] * nominalHz,
    offset: deviation ? nominalHz : 0,
    unitGuess: deviation && !confirmed ? { unit, share } : undefined,
  };
}

/** Whether a channel can be read without the nominal frequency, if only in per unit. */
export function isPerUnit({ unit }: FrequencyUnit): boolean {
  return unit in PU_IN;
}

/** A unit in words. */
export function describeUnit({ unit, deviation }: FrequencyUnit): string {
  return deviation ? `a deviation in ${unit}` : unit;
}
