import { fitMixture, scalarMarginal } from "@drefc/gmm";
import { mixturePdf, normalPdf } from "@drefc/icdf";
import {
  extent,
  kernelDensityEstimation,
  mean,
  rootMeanSquare,
  sampleKurtosis,
  sampleSkewness,
  standardDeviation,
} from "simple-statistics";
import { binsOf, evenlySpaced } from "../bins.js";
import { PAPER } from "../paper.js";
import { fitStudentT, studentDensity } from "./student-t.js";

const FOLDS = 5;
const CURVE_POINTS = 161;
/** Where a density is read within a bin, in widths from its centre. A peak may be narrower than the bin. */
const BIN_OFFSETS = evenlySpaced(-0.49, 0.49, 50);

type Density = (x: number) => number;

const MODELS = {
  mixture(sample: number[], seed: number): Density {
    const rows = sample.map((x) => [x]);
    const mixture = scalarMarginal(fitMixture(rows, { components: PAPER.components, seed }).mixture);
    return (x) => mixturePdf(mixture, x);
  },
  gaussian(sample: number[]): Density {
    const [centre, deviation] = [mean(sample), standardDeviation(sample)];
    return (x) => normalPdf((x - centre) / deviation) / deviation;
  },
  student: (sample: number[]): Density => studentDensity(fitStudentT(sample)),
  kernel: (sample: number[]): Density => kernelDensityEstimation(sample),
};

/** A way to model the density of the errors. */
export type DensityModel = keyof typeof MODELS;

/** How well one model fits. Both scores are of errors in standard deviations, so they have no unit. */
interface DensityFit {
  /** Against the histogram of the errors that it was fitted to: the paper's score. */
  readonly rmse: number;
  /** The mean log density of errors that it was not fitted to. */
  readonly heldOutLogDensity: number;
  /** Its density at `curveHz`, in 1/Hz. */
  readonly curve: readonly number[];
}

/** The figures of section IV-B-1. */
export interface DensityFigures {
  readonly errorsHz: readonly number[];
  readonly deviationHz: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
  readonly curveHz: readonly number[];
  readonly models: Readonly<Record<DensityModel, DensityFit>>;
}

/** Fits each model to the nadir errors, and scores it against their histogram and on held-out errors. */
export function compareDensities(errorsHz: number[], seed: number): DensityFigures {
  const deviationHz = standardDeviation(errorsHz);
  const sample = errorsHz.map((hz) => hz / deviationHz);
  const bins = binsOf(sample);
  const heights = bins.centres.map(
    (_, bin) => sample.filter((x) => bins.indexOf(x) === bin).length / (sample.length * bins.width),
  );
  const [lowHz, highHz] = extent(errorsHz);
  const curveHz = evenlySpaced(lowHz - deviationHz / 2, highHz + deviationHz / 2, CURVE_POINTS);

  function score(model: DensityModel): DensityFit {
    const fit = (values: number[]): Density => MODELS[model](values, seed);
    const density = fit(sample);
    const overBin = (centre: number): number =>
      mean(BIN_OFFSETS.map((offset) => density(centre + offset * bins.width)));
    const byFold = Array.from({ length: FOLDS }, (_, fold) =>
      fit(sample.filter((_, index) => index % FOLDS !== fold)),
    );
    return {
      rmse: rootMeanSquare(bins.centres.map((x, bin) => overBin(x) - heights[bin])),
      // Far from every kernel a density underflows to 0, and JSON has no −∞.
      heldOutLogDensity: mean(
        sample.map((x, index) => Math.log(byFold[index % FOLDS](x) + Number.MIN_VALUE)),
      ),
      curve: curveHz.map((hz) => density(hz / deviationHz) / deviationHz),
    };
  }

  return {
    errorsHz,
    deviationHz,
    skewness: sampleSkewness(sample),
    excessKurtosis: sampleKurtosis(sample),
    curveHz,
    models: {
      mixture: score("mixture"),
      gaussian: score("gaussian"),
      student: score("student"),
      kernel: score("kernel"),
    },
  };
}
