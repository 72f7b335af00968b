import { InputError } from "@drefc/files";
import { fitMixture, type Mixture, selectMixture } from "@drefc/gmm";
import type { TickErrors } from "./replay-errors.js";

/** Neighbouring ticks say much the same, so BIC overrates their number and is given few components to pick. */
const MOST_COMPONENTS = 3;
const MOST_ROWS = 4000;
const FEWEST_ROWS_FOR_EACH_ERROR = 5;
/** The errors at neighbouring leads are nearly proportional. This keeps their covariance well conditioned. */
const REGULARIZATION = 1e-4;

/** The shape of the joint mixture, and how it is fitted. */
export interface MixtureSettings {
  readonly pastCount: number;
  readonly futureCount: number;
  /** Default: by BIC. */
  readonly components?: number;
  readonly seed: number;
}

/** The joint mixture of M past and N future errors, from the ticks that have them all. */
export function fitErrorMixture(
  ticks: readonly TickErrors[],
  { pastCount, futureCount, components, seed }: MixtureSettings,
): Mixture {
  const complete = ticks.filter(
    ({ pastHz, futureHz }) => pastHz.length === pastCount && futureHz.length === futureCount,
  );
  const needed = FEWEST_ROWS_FOR_EACH_ERROR * (pastCount + futureCount);
  if (complete.length < needed) {
    throw new InputError(
      `Only ${complete.length} ticks near the limit have ${pastCount} past errors and a whole horizon, and the error ` +
        `mixture needs ${needed}. Record more or longer events, or lower regulation.pastErrors or horizonSeconds.`,
    );
  }
  const stride = Math.ceil(complete.length / MOST_ROWS);
  const rows = complete
    .filter((_, index) => index % stride === 0)
    .map(({ pastHz, futureHz }) => [...pastHz, ...futureHz]);
  const options = { seed, regularization: REGULARIZATION, restarts: 1 };
  return components === undefined
    ? selectMixture(rows, { ...options, maxComponents: MOST_COMPONENTS }).mixture
    : fitMixture(rows, { ...options, components }).mixture;
}
