import type { Given } from "@drefc/arguments";
import { eigenvalueModuli } from "./algebra/bound-radius.js";
import { toMatrix, type Rows } from "./algebra/rows.js";
import { checkPositive } from "./checks.js";
import { readEpisodes, type EpisodeLike, type Shape } from "./episode.js";
import { nameInputs } from "./identifiability.js";
import { FORMAT_VERSION, type KoopmanModel } from "./model.js";
import { readObservable } from "./observables/check-observable.js";
import { fitObservable } from "./observables/fit-observable.js";
import { lagsOf, type Observable } from "./observables/observable.js";
import { tabulate } from "./observables/tabulate.js";
import { effectiveCount, trainingSamples, type Sample } from "./samples.js";
import type { Warning } from "./warning.js";

/** What every way of fitting takes. */
export interface FitOptions {
  /** The dictionary. Default: `delays(0)`, the state itself. */
  readonly observable?: Observable;
  /** No eigenvalue of A will have a larger modulus. Default: no bound. */
  readonly maxSpectralRadius?: number;
  /** What messages call the inputs. */
  readonly inputNames?: readonly string[];
  /** Take every `originStride`th of the default origins. Default: 1. */
  readonly originStride?: number;
}

/** What every way of fitting gives. */
export interface Fit {
  readonly model: KoopmanModel;
  readonly warnings: readonly Warning[];
  /** The largest modulus of an eigenvalue of A. */
  readonly spectralRadius: number;
  /** How many origins each episode gave. */
  readonly sampleCounts: readonly number[];
}

/** A fit in progress: validated data, with the dictionary fitted to them. */
export interface Training {
  readonly shape: Shape;
  readonly samples: readonly Sample[];
  readonly sampleCounts: readonly number[];
  readonly inputNames: readonly string[];
  readonly dictionary: Observable;
  /** The dictionary's values by sample. */
  readonly table: Rows;
  readonly warnings: Warning[];
}

export const FIT_KEYS = ["observable", "maxSpectralRadius", "inputNames", "originStride"];

/** The steps with which every fit begins. */
export function beginFit(
  given: readonly EpisodeLike[],
  options: Given<FitOptions>,
  horizon: number,
): Training {
  const { observable: chosen = { kind: "delays", lags: 0 }, maxSpectralRadius, originStride } = options;
  const { episodes, shape } = readEpisodes(given);
  const observable = readObservable(chosen, "options.observable");
  if (maxSpectralRadius !== undefined) checkPositive(maxSpectralRadius, "options.maxSpectralRadius");
  const inputNames = nameInputs(options.inputNames, shape.inputCount);
  const sampled = trainingSamples(episodes, { lags: lagsOf(observable), horizon, originStride });
  const dictionary = fitObservable(observable, sampled.samples, shape);
  const table = tabulate(dictionary, sampled.samples, shape);
  if (table.length === 0)
    throw new RangeError("options.observable gives no values on these episodes. Add delays of the state.");
  return { ...sampled, shape, inputNames, dictionary, table };
}

/** The steps with which every fit ends. */
export function endFit(training: Training, observable: Observable, A: Rows, B: Rows, C: Rows): Fit {
  const { shape, samples, sampleCounts, table } = training;
  if (![...A, ...B, ...C].every((row) => row.every(Number.isFinite)))
    throw new RangeError("episodes holds values that overflow double precision in the fit. Rescale them.");
  const warnings = [...training.warnings];
  const sampleCount = Math.round(effectiveCount(samples));
  if (sampleCount < table.length + shape.inputCount)
    warnings.push({
      code: "few-samples",
      message: `Only ${sampleCount} samples, after weighting, determine the effect of ${table.length} observables and ${shape.inputCount} inputs. Record more, or use fewer observables.`,
    });
  const [spectralRadius] = eigenvalueModuli(A);
  if (spectralRadius > 1 + 1e-6)
    warnings.push({
      code: "unstable",
      message: `The spectral radius is ${Number(spectralRadius.toPrecision(7))}, so long forecasts grow without bound. Set maxSpectralRadius if the system is stable.`,
    });
  const matrices = { A: toMatrix(A), B: toMatrix(B), C: toMatrix(C) };
  const model: KoopmanModel = { formatVersion: FORMAT_VERSION, ...shape, observable, ...matrices };
  return { model, warnings, spectralRadius, sampleCounts };
}
