import { clopperPearsonLowerBound } from "@drefc/evaluation";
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
import { confidenceWarning, toleranceBound } from "@drefc/training";
import { formatFacts, formatTable } from "../output.js";
import { blameFile, type MarginSource } from "./read-source.js";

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

function figure(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** A share, rounded down, with enough decimals to tell 99.99 % from 100 %. */
function percent(share: number): string {
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(1 - share)), 1), 10);
  return `${Math.floor(10 ** (decimals + 2) * share + 1e-3) / 10 ** decimals} %`;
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
  const fit = blameFile(path, () =>
    components === undefined ? selectMixture(samples, { seed }) : fitMixture(samples, { components, seed }),
  );
  return scalarMarginal(fit.mixture);
}

function doubtsAbout({ confidence, method, coverage, worstCaseCoverage, errors }: MarginSummary): string[] {
  const doubts = [errors && confidenceWarning(confidence, errors.count, "errors")];
  if (method === "paper" && 1 - worstCaseCoverage > (1 - confidence) * (1 + 1e-6))
    doubts.push(
      `The paper's margin covers ${percent(coverage)} under the mixture and ${percent(worstCaseCoverage)} in the worst case, not ${percent(confidence)}. Use --method exact.`,
    );
  if (errors && errors.covered < confidence * errors.count * (1 - 1e-12))
    doubts.push(
      `The margin covers only ${errors.covered} of the ${errors.count} errors. Raise --gamma, or leave it out to calibrate it.`,
    );
  return doubts.filter((doubt) => doubt !== undefined);
}

/** Fits a mixture if the source is a sample, sizes the margin, and measures what it covers. */
export function summariseMargin(path: string, source: MarginSource, request: MarginRequest): MarginSummary {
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
      ? blameFile(path, () =>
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
    worstCaseCoverage: 1 - blameFile(path, () => worstCaseExceedance(mixture, { margin, gamma })),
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
  return { ...summary, warnings: [...source.warnings, ...doubtsAbout(summary)] };
}

const GAMMA_SOURCES = {
  given: "as given",
  calibrated: "calibrated on the errors",
  default: "the mixture is taken as exact; --gamma allows for doubt",
};

function mixtureTable(title: string, { weights, means, stdDevs }: ScalarMixture): string {
  const rows = weights.map((weight, index) => [
    `  ${index + 1}`,
    ...[weight, means[index], stdDevs[index]].map(figure),
  ]);
  return formatTable([[title.padEnd(10), "weight", "mean", "std dev"], ...rows]);
}

/** The summary for a terminal. */
export function formatMargin(summary: MarginSummary): string {
  const { errors, gamma } = summary;
  const amount = (value: number): string => [figure(value), summary.unit].join(" ").trim();
  const facts: [string, string][] = [
    [
      "Margin",
      `${amount(summary.margin)} at ${percent(summary.confidence)} confidence, method ${summary.method}`,
    ],
    ["Gamma", `${figure(gamma)} (radius ${amount(Math.sqrt(gamma))}): ${GAMMA_SOURCES[summary.gammaSource]}`],
    ["Quantile", `${amount(summary.quantile)} under the mixture alone`],
    [
      "Coverage",
      `${percent(summary.coverage)} under the mixture, ${percent(summary.worstCaseCoverage)} in the worst case`,
    ],
  ];
  if (errors)
    facts.push([
      "Errors",
      `${errors.covered} of ${errors.count} covered (95 % lower bound ${percent(errors.coverageLowerBound)}); the largest is ${amount(errors.largest)}`,
    ]);
  if (errors?.column !== undefined) facts.push(["Column", JSON.stringify(errors.column)]);
  const tables = [mixtureTable("Mixture", summary.mixture)];
  if (gamma > 0) tables.push(mixtureTable("Worst case", summary.worstCase));
  return [formatFacts(facts), ...tables].join("\n\n");
}
