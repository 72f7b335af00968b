export type { Matrix } from "./algebra/rows.js";
export type { Complex } from "./algebra/schur.js";
export { crossValidate, type CrossValidation, type CrossValidationOptions } from "./cross-validate.js";
export { DivergenceError } from "./divergence.js";
export { fitDmd, fitEdmd, type EdmdOptions } from "./edmd.js";
export {
  eigenfunctions,
  modeAmplitudes,
  type Eigenfunction,
  type ModeAmplitude,
  type ModeOptions,
} from "./eigenfunctions.js";
export type { EncoderOptions } from "./encoder/options.js";
export type { Episode, Window } from "./episode.js";
export type { Fit, FitOptions } from "./fit.js";
export type { Warning } from "./warning.js";
export {
  forecastErrorPaths,
  forecastErrors,
  type ErrorOptions,
  type StateChoice,
} from "./forecast-errors.js";
export { forecastEpisodes, type Forecast, type ForecastOptions } from "./forecast.js";
export { UnidentifiableInputError } from "./identifiability.js";
export { loadModel, type LoadOptions } from "./load-model.js";
export type { KoopmanModel } from "./model.js";
export { fitMultiStep, type MultiStepOptions } from "./multi-step/fit-multi-step.js";
export {
  changes,
  concat,
  constant,
  custom,
  delays,
  polynomial,
  principalComponents,
  radialBasis,
  randomFourier,
  standardize,
  thinPlate,
  windowLength,
  type KernelOptions,
  type ThinPlateOptions,
} from "./observables/builders.js";
export type { CustomDefinition, Observable, Selection } from "./observables/observable.js";
export { predictionMatrices, type PredictionMatrices } from "./prediction-matrices.js";
export { createPredictor, type Predictor } from "./predictor.js";
export { rollout, type RolloutOptions } from "./rollout.js";
export { scoreForecasts, type Score } from "./score.js";
export { spectrum, type Mode } from "./spectrum.js";
