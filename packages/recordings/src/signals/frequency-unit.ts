import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { median } from "../median.js";
import { tidy } from "../remarks.js";

/** Before an event a frequency lies within this share of nominal. It keeps 50 Hz and 60 Hz apart. */
const BAND = 0.06;
const USUAL_NOMINALS_HZ = [50, 60];
const HZ_IN: Readonly<Record<string, number>> = { Hz: 1, mHz: 1e-3, "rad/s": 1 / (2 * Math.PI) };
const PU_IN: Readonly<Record<string, number>> = { pu: 1, "%": 0.01 };
/** PSS/E names a channel `FREQ 101 [NUC-A 21.600]` or `SPD 101[…]1`, and always writes a deviation in per unit. */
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
export interface FrequencyEvidence {
  readonly channel: Channel;
  /** Its first values. */
  readonly values: readonly number[];
  readonly unit: string | undefined;
  readonly nominalHz: number | undefined;
  readonly place: string;
}

/** The one unit that fits a channel's first values and what is stated. It throws if none does, or several do. */
export function inferFrequencyUnit({ channel, values, place, ...given }: FrequencyEvidence): FrequencyUnit {
  const stated = given.unit ?? (channel.aliases.some((name) => PSSE_DEVIATION.test(name)) ? "pu" : undefined);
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
  const fits = (unit: string, deviation: boolean, nominalHz: number): boolean => {
    const perUnit = PU_IN[unit] ?? HZ_IN[unit] / nominalHz;
    return (
      2 * telling.filter((value) => Math.abs(value * perUnit - (deviation ? 0 : 1)) <= BAND).length >
      telling.length
    );
  };
  const absolute = (units: readonly string[], nominals: readonly number[]): FrequencyUnit | undefined =>
    units
      .flatMap((unit) => nominals.map((nominalHz) => ({ unit, deviation: false, nominalHz })))
      .find(({ unit, nominalHz }) => fits(unit, false, nominalHz));
  const nominals = given.nominalHz === undefined ? USUAL_NOMINALS_HZ : [given.nominalHz];
  const units = stated === undefined ? ["Hz", "pu", "mHz", "rad/s"] : [stated];
  const found = absolute(units, nominals);
  if (found) return found.unit in PU_IN ? { ...found, nominalHz: given.nominalHz } : found;

  const about = `${place} starts near ${tidy(median(telling.length > 0 ? telling : [0]), 5)}`;
  const nearOne = stated !== "mHz" && fits("pu", false, 1);
  if (stated !== undefined && !nearOne && (telling.length === 0 || fits(stated, true, nominals[0]))) {
    return { unit: stated, deviation: true, nominalHz: given.nominalHz };
  }
  const other = absolute(units, USUAL_NOMINALS_HZ);
  if (other) {
    throw new InputError(
      `${about}, as in a ${other.nominalHz} Hz system, but nominalHz is ${given.nominalHz}. Set nominalHz, or use recordings of the same system.`,
    );
  }
  if (stated === undefined && (telling.length === 0 || fits("mHz", true, nominals[0]))) {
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
export function frequencyScale({ unit, deviation, nominalHz = 1 }: FrequencyUnit): {
  gain: number;
  offset: number;
} {
  return { gain: HZ_IN[unit] ?? PU_IN[unit] * nominalHz, offset: deviation ? nominalHz : 0 };
}

/** Whether a channel can be read without the nominal frequency, if only in per unit. */
export function isPerUnit({ unit }: FrequencyUnit): boolean {
  return unit in PU_IN;
}

/** A unit in words. */
export function describeUnit({ unit, deviation }: FrequencyUnit): string {
  return deviation ? `a deviation in ${unit}` : unit;
}
