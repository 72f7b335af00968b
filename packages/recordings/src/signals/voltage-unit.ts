import { InputError } from "@drefc/files";
import { median } from "../median.js";
import { tidy } from "../remarks.js";

/** The usual rated line voltages. */
const RATINGS_KV = [
  0.208, 0.4, 0.48, 0.69, 3.3, 4.16, 6, 6.6, 10, 11, 12.47, 13.8, 15, 16.5, 18, 20, 22, 24, 27, 30, 33, 34.5,
  45, 50, 60, 66, 69, 90, 110, 115, 132, 138, 150, 161, 220, 230, 275, 300, 330, 345, 380, 400, 500, 735, 765,
  1000,
];
const TO_PHASE = 1 / Math.sqrt(3);
/** Grids run a little above their rating. */
const USUAL_PU = 1.02;

/** Whether values are a waveform or an angle. A magnitude is negative only where a placeholder stands. */
export function isSigned(values: readonly number[]): boolean {
  return 4 * values.filter((value) => value < 0).length > values.length;
}

/** What there is to go by. */
export interface VoltageEvidence {
  /** The channel's first values. */
  readonly values: readonly number[];
  readonly unit: string | undefined;
  readonly baseKv: number | undefined;
  /** Its level in other recordings. */
  readonly usualPu: number | undefined;
  readonly place: string;
}

/** The factor from a voltage channel to per unit, and the rating if one had to be assumed. */
export function inferVoltageScale(evidence: VoltageEvidence): { gain: number; assumedKv?: number } {
  const { values, unit, baseKv, usualPu, place } = evidence;
  const live = values.filter((value) => value > 0);
  if (isSigned(values) || live.length === 0) {
    throw new InputError(
      `${place} ${isSigned(values) ? "has negative values, as a waveform or an angle does" : "has no voltage at the start"}. Set columns.voltages to magnitudes of live buses.`,
    );
  }
  const level = median(live);
  const about = `${place} starts near ${tidy(level, 5)}${unit ? ` ${unit}` : ""}`;
  const gain = unit === "%" ? 0.01 : 1;
  if ((unit === undefined || unit === "pu" || unit === "%") && Math.abs(level * gain - 1) < 0.5)
    return { gain };
  if (unit !== undefined && unit !== "kV" && unit !== "V") {
    throw new InputError(
      `${about}, which is not the voltage of a live bus. Check columns.voltages, or set units.voltage.`,
    );
  }
  const toKv = unit === "kV" ? [1] : unit === "V" ? [1e-3] : level > 1200 ? [1e-3] : [1, 1e-3];
  // A channel may be line-to-line or phase-to-ground, and its level shows which.
  const readings = (baseKv === undefined ? RATINGS_KV : [baseKv]).flatMap((kv) =>
    toKv.slice(0, baseKv === undefined ? 1 : 2).flatMap((scale) =>
      [1, TO_PHASE].map((share) => {
        const gain = scale / (kv * share);
        return { gain, kv, miss: Math.abs(level * gain - (usualPu ?? USUAL_PU)) + (share === 1 ? 0 : 0.015) };
      }),
    ),
  );
  const [best] = readings.sort((a, b) => a.miss - b.miss);
  if (baseKv !== undefined && best.miss < 0.25) return { gain: best.gain };
  if (baseKv === undefined && best.miss < (usualPu === undefined ? 0.12 : 0.04))
    return { gain: best.gain, assumedKv: best.kv };
  const misfit = baseKv === undefined ? "any usual rating" : `a rating of ${baseKv} kV`;
  throw new InputError(
    `${about}, which does not fit ${misfit}. Set units.baseKv to the rated line voltage, and check units.voltage.`,
  );
}
