import { InputError } from "@drefc/files";
import { type Tally, tally } from "./tally.js";

/**
 * The exact worst case has a point mass just past the margin, closer to it than rounding or the solver's own
 * tolerance. So a sampled nadir must clear the limit by this much to count as safe.
 */
const CLEARANCE_HZ = 1e-6;

/** The paper's check: sampled errors taken off the linear model's own forecasts. */
export interface SampledCheck extends Tally {
  readonly nadirsHz: readonly number[];
}

/** The two distributions that the paper draws errors from. */
export type BothChecks = Readonly<Record<"reference" | "worst", SampledCheck>>;

/** A forecast under control. It gives the nadir when the error is at this quantile of that distribution. */
export type SampledForecast = (distribution: keyof BothChecks, quantile: number) => number;

/** Whether a sampled nadir is safe. */
export function clearsLimit(nadirHz: number, limitHz: number): boolean {
  return nadirHz >= limitHz + CLEARANCE_HZ;
}

/** Gives each of the drawn quantiles to a forecast, using the forecasts in turn, and counts the safe nadirs. */
export function checkSampled(
  forecasts: readonly SampledForecast[],
  quantiles: readonly number[],
  limitHz: number,
): BothChecks {
  if (forecasts.length === 0) {
    throw new InputError(
      `In no scenario did control hold the frequency at the limit of ${limitHz} Hz, so there is nothing to check. ` +
        "Give the grid events that fall below the limit, and enough load to shed and link power to save them.",
    );
  }
  const check = (distribution: keyof BothChecks): SampledCheck => {
    const nadirsHz = quantiles.map((quantile, index) =>
      forecasts[index % forecasts.length](distribution, quantile),
    );
    return { ...tally(nadirsHz.filter((hz) => clearsLimit(hz, limitHz)).length, nadirsHz.length), nadirsHz };
  };
  return { reference: check("reference"), worst: check("worst") };
}
