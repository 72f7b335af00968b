import { type Conditioner, type Mixture, prepareConditioner, type ScalarMixture } from "@drefc/gmm";

/** The distribution of each future error, given the latest past errors, oldest first. There may be none. */
export type ErrorOutlook = (pastErrorsHz: readonly number[]) => readonly ScalarMixture[];

/**
 * Prepares the paper's conditional mixture for every number of past errors up to `pastCount`.
 *
 * @param futureCount How many future errors to give, from the first. Default: all.
 */
export function prepareOutlook(
  mixture: Mixture,
  pastCount: number,
  futureCount: number = mixture.means[0].length - pastCount,
): ErrorOutlook {
  const range = (from: number, length: number): number[] =>
    Array.from({ length }, (_, index) => from + index);
  const conditioners: Conditioner[] = range(0, pastCount + 1).map((known) =>
    prepareConditioner(mixture, range(pastCount - known, known), range(pastCount, futureCount)),
  );
  return (pastErrorsHz) => conditioners[pastErrorsHz.length].marginals(pastErrorsHz);
}
