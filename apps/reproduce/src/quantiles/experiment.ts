import { approximateQuantile, mixtureCdf, mixtureQuantile, type ScalarMixture } from "@drefc/icdf";
import { median, sampleCorrelation } from "simple-statistics";
import { PAPER } from "../paper.js";
import { createUniform } from "../random.js";
import { drawMixture, spreadOut } from "./random-mixtures.js";

const SPREADS = [0.025, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 1, 2, 4];
/** The paper gives two correlations and does not say of what. These are the ends of its Table I. */
const PLOTTED_COMPONENTS = [3, 5];

/** The true and the approximate 95 % quantiles of random mixtures. */
export interface QuantileScatter {
  readonly components: number;
  readonly exact: readonly number[];
  readonly approximate: readonly number[];
  readonly pearson: number;
  /** What the approximate quantile really covers, in the median mixture. */
  readonly medianCoverage: number;
  /** The share of mixtures in which it covers less than 95 %. */
  readonly shortShare: number;
}

/** The figures of section IV-C. */
export interface QuantileFigures {
  readonly scatters: readonly QuantileScatter[];
  /** Table I: the share of pairs whose order flips, for 3, 4 and 5 components and then by α. */
  readonly flips: readonly (readonly number[])[];
  /** The same mixtures, with their components drawn together or apart. `pearson` and the coverage are for three. */
  readonly bySpread: readonly {
    readonly spread: number;
    readonly leastFlips: number;
    readonly mostFlips: number;
    readonly pearson: number;
    readonly medianCoverage: number;
  }[];
}

/** Compares the paper's approximate quantile with the true one, on seeded random mixtures. It needs no plant. */
export function compareQuantiles(seed: number): QuantileFigures {
  const { components, alphas } = PAPER.flips;
  const uniform = createUniform(seed, "quantiles");
  const families = components.map((count) =>
    Array.from({ length: PAPER.randomMixtures }, () => drawMixture(count, uniform)),
  );
  const flipTable = (sets: ScalarMixture[][]): number[][] =>
    sets.map((mixtures) => alphas.map((alpha) => flipShare(...bothQuantiles(mixtures, 1 - alpha))));
  return {
    scatters: families.map(scatterOf).filter((scatter) => PLOTTED_COMPONENTS.includes(scatter.components)),
    flips: flipTable(families),
    bySpread: SPREADS.map((spread) => {
      const sets = families.map((mixtures) => mixtures.map((mixture) => spreadOut(mixture, spread)));
      const flips = flipTable(sets).flat();
      const { pearson, medianCoverage } = scatterOf(sets[0]);
      return {
        spread,
        leastFlips: Math.min(...flips),
        mostFlips: Math.max(...flips),
        pearson,
        medianCoverage,
      };
    }),
  };
}

/** The share of all pairs that two lists put in opposite orders. */
export function flipShare(first: readonly number[], second: readonly number[]): number {
  let flips = 0;
  for (let a = 1; a < first.length; a++) {
    for (let b = 0; b < a; b++) if ((first[a] - first[b]) * (second[a] - second[b]) < 0) flips++;
  }
  return flips / ((first.length * (first.length - 1)) / 2);
}

function bothQuantiles(mixtures: ScalarMixture[], p: number): [exact: number[], approximate: number[]] {
  return [
    mixtures.map((mixture) => mixtureQuantile(mixture, p)),
    mixtures.map((mixture) => approximateQuantile(mixture, p)),
  ];
}

function scatterOf(mixtures: ScalarMixture[]): QuantileScatter {
  const [exact, approximate] = bothQuantiles(mixtures, PAPER.confidence);
  const coverages = mixtures.map((mixture, index) => mixtureCdf(mixture, approximate[index]));
  return {
    components: mixtures[0].weights.length,
    exact,
    approximate,
    pearson: sampleCorrelation(exact, approximate),
    medianCoverage: median(coverages),
    shortShare: coverages.filter((coverage) => coverage < PAPER.confidence).length / mixtures.length,
  };
}
