import { createPredictor, type KoopmanModel, predictionMatrices, type Window } from "@drefc/koopman";

type Rows = readonly (readonly number[])[];

/** Measurements and set points on one uniform grid, oldest first. A set point holds from its sample on. */
export interface Signals {
  readonly frequencyHz: readonly number[];
  readonly voltagesPu: Rows;
  readonly inputsMw: Rows;
}

/** A model's forecasts in Hz, and the one definition of their error that training and live use share. */
export interface Forecaster {
  /** The effect of each set point on each step, in Hz per MW: equation (2b)'s second term. */
  readonly forced: Rows;
  /** The frequency at each step after `origin`, were every link back on its schedule. */
  freeHz(window: Window, origin?: number): number[];
  /** Predicted minus measured, once the set points in `appliedMw`, a row for each step since, have acted. */
  errorHz(freeHz: readonly number[], appliedMw: Rows, measuredHz: number): number;
}

/** Prepares a model for one horizon. */
export function createForecaster(model: KoopmanModel, nominalHz: number, horizonSteps: number): Forecaster {
  const predictor = createPredictor(model, horizonSteps);
  const { forced } = predictionMatrices(model, horizonSteps);
  return {
    forced,
    freeHz: (window, origin) => predictor.freeResponse(window, origin).map((hz) => nominalHz + hz),
    errorHz(freeHz, appliedMw, measuredHz) {
      const effects = forced[appliedMw.length - 1];
      let errorHz = freeHz[appliedMw.length - 1] - measuredHz;
      let column = 0;
      for (const row of appliedMw) for (const mw of row) errorHz += effects[column++] * mw;
      return errorHz;
    },
  };
}

/** Signals as the model reads them: its state is the deviation from the nominal frequency. */
export function toWindow({ frequencyHz, voltagesPu, inputsMw }: Signals, nominalHz: number): Window {
  const window = { states: frequencyHz.map((hz) => [hz - nominalHz]), inputs: inputsMw };
  return voltagesPu[0].length > 0 ? { ...window, algebraics: voltagesPu } : window;
}

/** What the check for an unfamiliar window looks at: its first frequency, each change, and the latest of the rest. */
export function outline(
  frequencyHz: readonly number[],
  voltagesPu: readonly number[],
  setPointsMw: readonly number[],
): number[] {
  const changesHz = frequencyHz.map((hz, index) => (index === 0 ? hz : hz - frequencyHz[index - 1]));
  // In GW, to be of one size with the rest: the envelope's least range is a share of its widest.
  return changesHz.concat(
    voltagesPu,
    setPointsMw.map((mw) => mw / 1000),
  );
}
