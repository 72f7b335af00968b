import { fitMixture, type Mixture, prepareConditioner, type ScalarMixture, scalarMarginal } from "@drefc/gmm";
import { mixtureCdf, mixturePdf } from "@drefc/icdf";
import { mean, sampleCorrelation, sampleStandardDeviation } from "simple-statistics";
import { binsOf } from "../bins.js";
import { PAPER } from "../paper.js";
import { tuplesOf } from "./error-series.js";

const SHOWN_PAIRS = 400;
/** Tens of thousands of rows leave EM few local optima to choose between. */
const RESTARTS = 2;

/** The joint distribution of the errors at t and t + `lag`. */
export interface JointDensity {
  readonly lag: number;
  readonly correlation: number;
  readonly mixture: Mixture;
  /** An evenly thinned part of the pairs. */
  readonly pairsHz: readonly (readonly number[])[];
}

/** What knowing two errors tells of the next, on events that the mixtures were not fitted to. */
export interface ConditioningGain {
  /** The mean probability given to the bin in which the next error fell. */
  readonly probability: { readonly marginal: number; readonly conditional: number };
  /** The mean rise in its log density, in nats, and the standard error of that over events. */
  readonly logGain: number;
  readonly logGainError: number;
}

/** The figures of section IV-B-2. */
export interface ConditioningFigures {
  readonly stepSeconds: number;
  readonly joints: readonly JointDensity[];
  readonly alongForecast: ConditioningGain;
  /** Missing when the plant has no link. */
  readonly regulator?: {
    readonly fromTickToTick: ConditioningGain;
    /** The held-out gain in log density of its own mixture: from all M past errors, for the nearest future one. */
    readonly logGain: number;
  };
}

function fit(rows: number[][], seed: number): Mixture {
  return fitMixture(rows, { components: PAPER.components, seed, restarts: RESTARTS }).mixture;
}

/** Fits the joint density of errors that lie `lag` steps apart. `seriesHz` is by event. */
export function fitJointDensity(seriesHz: readonly number[][], lag: number, seed: number): JointDensity {
  const pairs = seriesHz.flatMap((series) => tuplesOf(series, [0, lag]));
  const [earlier, later] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const shown = Math.min(SHOWN_PAIRS, pairs.length);
  // A golden-ratio stride cannot coincide with the length of an event, as a fixed stride could.
  const pairsHz = Array.from(
    { length: shown },
    (_, index) => pairs[Math.floor(((index * 0.6180339887) % 1) * pairs.length)],
  );
  return { lag, correlation: sampleCorrelation(earlier, later), mixture: fit(pairs, seed), pairsHz };
}

/** Scores PD(x_{t+1} | x_{t−1}, x_t) against PD(x_{t+1}). Each half of the events is scored by the other's mixtures. */
export function measureGain(seriesHz: readonly number[][], seed: number): ConditioningGain {
  const events = seriesHz.map((series) => tuplesOf(series, [0, 1, 2])).filter(({ length }) => length > 0);
  const bins = binsOf(seriesHz.flat());
  const halves = [0, 1].map((half) => {
    const triples = events.filter((_, event) => event % 2 !== half).flat();
    const nextErrors = triples.map((triple) => triple.slice(2));
    return {
      marginal: scalarMarginal(fit(nextErrors, seed)),
      conditioner: prepareConditioner(fit(triples, seed), [0, 1]),
    };
  });
  const probability = (mixture: ScalarMixture, hz: number): number => {
    const centre = bins.centres[bins.indexOf(hz)];
    return mixtureCdf(mixture, centre + bins.width / 2) - mixtureCdf(mixture, centre - bins.width / 2);
  };
  const logDensity = (mixture: ScalarMixture, hz: number): number =>
    Math.log(mixturePdf(mixture, hz) + Number.MIN_VALUE);

  const scores = events.map((triples, event) => {
    const { marginal, conditioner } = halves[event % 2];
    const outlooks = triples.map(([before, now, next]) => ({
      next,
      given: conditioner.marginals([before, now])[0],
    }));
    return {
      marginal: mean(outlooks.map(({ next }) => probability(marginal, next))),
      conditional: mean(outlooks.map(({ next, given }) => probability(given, next))),
      logGain: mean(outlooks.map(({ next, given }) => logDensity(given, next) - logDensity(marginal, next))),
    };
  });
  const column = (name: keyof (typeof scores)[number]): number[] => scores.map((score) => score[name]);
  return {
    probability: { marginal: mean(column("marginal")), conditional: mean(column("conditional")) },
    logGain: mean(column("logGain")),
    logGainError: sampleStandardDeviation(column("logGain")) / Math.sqrt(scores.length),
  };
}
