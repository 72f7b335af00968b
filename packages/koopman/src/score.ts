import type { Given } from "@drefc/arguments";
import { readForecasts, type Forecast } from "./forecast.js";

/** How good forecasts are. Errors are predicted minus actual, and every value counts alike. */
export interface Score {
  /** The root mean square error, over all states. */
  readonly rmse: number;
  readonly meanError: number;
  readonly maxAbsoluteError: number;
  /** 1 − squared error ÷ squared distance from the mean, averaged over the states that vary; else null. */
  readonly rSquared: number | null;
  /** Step 1 first. */
  readonly rmseByStep: readonly number[];
  readonly rmseByState: readonly number[];
  /** In the order in which the episodes first appear. */
  readonly rmseByEpisode: readonly { readonly episode: number; readonly rmse: number }[];
}

interface Tally {
  count: number;
  squares: number;
}

/** Scores the forecasts of a model with `stateCount` states. */
export function scoreForecasts(forecasts: Given<readonly Forecast[]>, stateCount: number = 1): Score {
  const checked = readForecasts(forecasts, stateCount);
  const tally = (): Tally => ({ count: 0, squares: 0 });
  const states = Array.from({ length: stateCount }, () => ({ ...tally(), mean: 0, spread: 0 }));
  const steps: Tally[] = [];
  const episodes = new Map<number, Tally>();
  let [sum, maxAbsoluteError] = [0, 0];
  for (const { episode, predicted, actual } of checked) {
    const own = episodes.get(episode) ?? tally();
    episodes.set(episode, own);
    for (let k = 0; k < actual.length; k++) {
      const error = predicted[k] - actual[k];
      const state = states[k % stateCount];
      add(own, error);
      add(state, error);
      add((steps[Math.floor(k / stateCount)] ??= tally()), error);
      sum += error;
      maxAbsoluteError = Math.max(maxAbsoluteError, Math.abs(error));
      // Welford's update keeps the spread exact under a large offset.
      const offset = actual[k] - state.mean;
      state.mean += offset / state.count;
      state.spread += offset * (actual[k] - state.mean);
    }
  }
  const count = states[0].count * stateCount;
  const unexplained = states
    .filter(({ spread }) => spread > 0)
    .map(({ squares, spread }) => squares / spread);
  return {
    rmse: rmse({ count, squares: states.reduce((total, { squares }) => total + squares, 0) }),
    meanError: sum / count,
    maxAbsoluteError,
    rSquared: unexplained.length === 0 ? null : 1 - unexplained.reduce((a, b) => a + b) / unexplained.length,
    rmseByStep: steps.map(rmse),
    rmseByState: states.map(rmse),
    rmseByEpisode: [...episodes].map(([episode, own]) => ({ episode, rmse: rmse(own) })),
  };
}

function add(tally: Tally, error: number): void {
  tally.count++;
  tally.squares += error * error;
}

function rmse({ count, squares }: Tally): number {
  return Math.sqrt(squares / count);
}
