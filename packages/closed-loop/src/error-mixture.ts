import { InputError } from "@drefc/files";
import { fitMixture, type Mixture, prepareConditioner, sampleMixture, selectMixture } from "@drefc/gmm";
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

/**
 * The joint mixture of M past and N future errors.
 *
 * An event's first ticks have fewer than M past errors, yet their errors are often the largest. So that they
 * count, a first fit to the other ticks draws their missing errors: one step of stochastic EM.
 */
export function fitErrorMixture(ticks: readonly TickErrors[], settings: MixtureSettings): Mixture {
  const { pastCount, futureCount, components, seed } = settings;
  const size = pastCount + futureCount;
  const known = ticks
    .filter(({ futureHz }) => futureHz.length === futureCount)
    .map(({ pastHz, futureHz }) => [...pastHz, ...futureHz]);
  const complete = known.filter(({ length }) => length === size);
  const needed = FEWEST_ROWS_FOR_EACH_ERROR * size;
  if (complete.length < needed) {
    throw new InputError(
      `Only ${complete.length} ticks near the limit have ${pastCount} past errors and a whole horizon, and the error ` +
        `mixture needs ${needed}. Record more or longer events, or lower regulation.pastErrors or horizonSeconds.`,
    );
  }
  const options = { seed, regularization: REGULARIZATION, restarts: 1 };
  const first = fitMixture(thin(complete), { ...options, components: 1 }).mixture;
  const byMissing = Array.from({ length: pastCount }, (_, index) =>
    prepareConditioner(first, [...Array(size).keys()].slice(index + 1)),
  );
  const rows = thin(known).map((row, index) => {
    if (row.length === size) return row;
    const [drawn] = sampleMixture(byMissing[size - row.length - 1].condition(row), 1, { seed: index });
    return [...drawn, ...row];
  });
  return components === undefined
    ? selectMixture(rows, { ...options, maxComponents: MOST_COMPONENTS }).mixture
    : fitMixture(rows, { ...options, components }).mixture;
}

/** At most `MOST_ROWS` rows, evenly spread. */
function thin(rows: readonly number[][]): number[][] {
  const count = Math.min(rows.length, MOST_ROWS);
  return Array.from({ length: count }, (_, index) => rows[Math.floor((index * rows.length) / count)]);
}
