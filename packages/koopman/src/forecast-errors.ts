import { checkKeys, type Given } from "@drefc/arguments";
import { checkChoice, checkInteger } from "./checks.js";
import type { CrossValidation } from "./cross-validate.js";
import { readForecasts, type Forecast } from "./forecast.js";

/** What `crossValidate` gives, or a list of forecasts. */
type Forecasts = Given<Pick<CrossValidation, "forecasts" | "models"> | readonly Forecast[]>;

/** Whose errors to take. */
export interface StateChoice {
  /** The state's index. Required if there are several. */
  readonly state?: number;
  /** Required with a bare list of forecasts, which does not say how many states it holds. */
  readonly stateCount?: number;
}

/** Which errors to take from each forecast. */
export interface ErrorOptions extends StateChoice {
  /**
   * `"worst"`, the default: the largest, so that a margin that covers it covers the whole forecast. `"nadir"`: the
   * lowest prediction minus the lowest actual value. `"every"`: that of each step. A number: that of this step, from 1.
   */
  readonly at?: "worst" | "nadir" | "every" | number;
}

type Series = Pick<Forecast, "predicted" | "actual">;

/** The chosen state's part of each forecast. */
function seriesOf(source: Forecasts, options: StateChoice): Series[] {
  const validation = Array.isArray(source) ? undefined : (source as CrossValidation);
  if (!Array.isArray(source))
    checkKeys("forecasts", source, ["forecasts", "score", "models", "foldOfEpisode"]);
  const modelled = validation?.models?.[0]?.stateCount;
  const { stateCount = modelled } = options;
  if (stateCount === undefined)
    throw new TypeError(
      "options.stateCount is needed with a list of forecasts. Give it, or pass all that crossValidate gave.",
    );
  if (modelled !== undefined && stateCount !== modelled)
    throw new RangeError(
      `options.stateCount is ${stateCount}, but the models have ${modelled}. Leave it out.`,
    );
  const forecasts = readForecasts(validation?.forecasts ?? (source as Forecast[]), stateCount);
  if (options.state === undefined && stateCount > 1)
    throw new TypeError(`The forecasts have ${stateCount} states. Choose one with options.state.`);
  const { state = 0 } = options;
  checkInteger(state, "options.state", 0, stateCount - 1);
  const own = (values: readonly number[]): number[] => values.filter((_, k) => k % stateCount === state);
  return forecasts.map(({ predicted, actual }) => ({ predicted: own(predicted), actual: own(actual) }));
}

const pathOf = ({ predicted, actual }: Series): number[] => predicted.map((value, k) => value - actual[k]);
const longest = (series: readonly Series[]): number =>
  series.reduce((most, { actual }) => Math.max(most, actual.length), 0);
const lowest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));

const TAKE = {
  worst: (series: Series): number => pathOf(series).reduce((a, b) => Math.max(a, b)),
  nadir: ({ predicted, actual }: Series): number => lowest(predicted) - lowest(actual),
  every: pathOf,
};

/**
 * Signed errors, predicted minus actual, as a mixture is fitted to them and a margin covers them.
 * A positive error is a forecast that was too high.
 *
 * @example
 * const errors = forecastErrors(crossValidate(episodes, fitDmd, { horizon: 10 }), { at: "nadir" });
 */
export function forecastErrors(forecasts: Forecasts, options: ErrorOptions = {}): number[] {
  checkKeys("options", options, ["at", "state", "stateCount"], {
    misplaced: { step: "Give the step as at." },
  });
  const { at = "worst" } = options;
  const series = seriesOf(forecasts, options);
  if (typeof at === "number") {
    checkInteger(at, "options.at", 1, longest(series));
    return series.flatMap((one) => pathOf(one).slice(at - 1, at));
  }
  checkChoice(at, "options.at", Object.keys(TAKE));
  return series.flatMap((one) => TAKE[at](one));
}

/**
 * A row of signed errors for each forecast, with a column for each step: samples for a joint mixture, or scenarios.
 * Forecasts that their episode cut short are left out.
 */
export function forecastErrorPaths(forecasts: Forecasts, options: StateChoice = {}): number[][] {
  checkKeys("options", options, ["state", "stateCount"]);
  const series = seriesOf(forecasts, options);
  const steps = longest(series);
  return series.filter(({ actual }) => actual.length === steps).map(pathOf);
}
