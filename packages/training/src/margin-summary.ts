import { clopperPearsonLowerBound, formatShare } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { fitMixture, scalarMarginal, selectMixture } from "@drefc/gmm";
import { marginCoverage, mixtureQuantile, type ScalarMixture } from "@drefc/icdf";
import {
  gammaForMargin,
  largestErrorMargin,
  robustMargin,
  worstCaseExceedance,
  type MarginMethod,
} from "@drefc/solver";
import { asFileError, type MarginInput } from "./margin-input.js";
import { confidenceWarning, toleranceBound } from "./tolerance.js";

/** What the user asked for. A field that is left out comes from the file, or has a default. */
export interface MarginRequest {
  readonly confidence?: number;
  readonly gamma?: number;
  readonly method?: MarginMethod;
  readonly components?: number;
  readonly seed?: number;
}

/** A margin and the evidence for it, in the unit of the errors. */
export interface MarginSummary {
  readonly margin: number;
  readonly unit?: string;
  readonly confidence: number;
  readonly method: MarginMethod;
  readonly gamma: number;
  readonly gammaSource: "given" | "calibrated" | "default";
  /** The mixture's own quantile at the confidence. */
  readonly quantile: number;
  /** The share that the margin covers under the mixture, and under the worst mixture in the ball. */
  readonly coverage: number;
  readonly worstCaseCoverage: number;
  readonly mixture: ScalarMixture;
  readonly worstCase: ScalarMixture;
  readonly errors?: {
    readonly column?: string;
    readonly count: number;
    readonly covered: number;
    /** The one-sided 95 % Clopper–Pearson bound on the share covered. */
    readonly coverageLowerBound: number;
    readonly largest: number;
  };
  readonly warnings: readonly string[];
}

function fitErrors(
  path: string,
  errors: readonly number[],
  { components, seed }: MarginRequest,
): ScalarMixture {
  if (errors.length < 2)
    throw new InputError(`${path}: a margin needs at least 2 errors, but the file has ${errors.length}.`);
  if (errors.every((error) => error === errors[0]))
    throw new InputError(
      `${path}: all ${errors.length} errors are ${errors[0]}, so they have no distribution. Check that this is the column of errors.`,
    );
  const samples = errors.map((error) => [error]);
  const fit = asFileError(path, () =>
    components === undefined ? selectMixture(samples, { seed }) : fitMixture(samples, { components, seed }),
  );
  return scalarMarginal(fit.mixture);
}

function marginWarnings({
  confidence,
  method,
  coverage,
  worstCaseCoverage,
  errors,
}: MarginSummary): string[] {
  const warnings = [errors && confidenceWarning(confidence, errors.count, "errors")];
  if (method === "paper" && 1 - worstCaseCoverage > (1 - confidence) * (1 + 1e-6))
    warnings.push(
      `The paper's margin covers ${formatShare(coverage)} under the mixture and ${formatShare(worstCaseCoverage)} in the worst case, not ${formatShare(confidence)}. Use --method exact.`,
    );
  if (errors && errors.covered < confidence * errors.count * (1 - 1e-12))
    warnings.push(
      `The margin covers only ${errors.covered} of the ${errors.count} errors. Raise --gamma, or leave it out to calibrate it.`,
    );
  return warnings.filter((warning) => warning !== undefined);
}

/** Fits a mixture if the source is a sample, sizes the margin, and measures what it covers. */
export function summariseMargin(path: string, source: MarginInput, request: MarginRequest): MarginSummary {
  const sample = "errors" in source ? source : undefined;
  if (sample === undefined && request.components !== undefined)
    throw new InputError(
      `${path} already holds a mixture. Leave out --components, which is for fitting errors.`,
    );
  const mixture = "errors" in source ? fitErrors(path, source.errors, request) : source.mixture;
  const {
    confidence = 0.95,
    method = "exact",
    gamma: given,
  } = { ...("settings" in source && source.settings), ...request };
  const gamma =
    given ??
    (sample
      ? asFileError(path, () =>
          gammaForMargin(mixture, { confidence, method, margin: toleranceBound(sample.errors, confidence) }),
        )
      : 0);
  const { margin, worstCase } = robustMargin(mixture, { confidence, gamma, method });
  const covered = sample?.errors.filter((error) => error <= margin).length ?? 0;
  const summary: MarginSummary = {
    margin,
    unit: sample?.unit,
    confidence,
    method,
    gamma,
    gammaSource: given !== undefined ? "given" : sample ? "calibrated" : "default",
    quantile: mixtureQuantile(mixture, confidence),
    coverage: marginCoverage(mixture, margin),
    worstCaseCoverage: 1 - asFileError(path, () => worstCaseExceedance(mixture, { margin, gamma })),
    mixture,
    worstCase,
    errors: sample && {
      column: sample.column,
      count: sample.errors.length,
      covered,
      coverageLowerBound: clopperPearsonLowerBound(covered, sample.errors.length),
      largest: largestErrorMargin(sample.errors),
    },
    warnings: [],
  };
  return { ...summary, warnings: [...source.warnings, ...marginWarnings(summary)] };
}
