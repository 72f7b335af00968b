import { createForecaster, type Forecaster } from "@drefc/closed-loop";
import type { KoopmanModel } from "@drefc/koopman";
import { type Dictionary, type Moment, observe } from "./dictionary.js";

/** The engine's forecaster, for a model whose first input is the shed load and whose others are the links. */
export interface EventForecaster extends Forecaster {
  /** By input and then by step: the rise in Hz from 1 MW that is held from now on. */
  readonly risesHz: readonly (readonly number[])[];
  /** The frequency at each step after a moment, were every input at 0 MW. */
  forecast(moment: Moment): number[];
}

/** Prepares a model and its dictionary for one horizon. */
export function createEventForecaster(
  model: KoopmanModel,
  dictionary: Dictionary,
  horizonSteps: number,
): EventForecaster {
  const forecaster = createForecaster(model, 0, horizonSteps);
  const { inputCount } = model;
  const risesHz = Array.from({ length: inputCount }, (_, input) =>
    forecaster.forced.map((row) =>
      row.reduce((sum, hz, column) => (column % inputCount === input ? sum + hz : sum), 0),
    ),
  );
  return {
    ...forecaster,
    risesHz,
    forecast(moment) {
      const { history, index, onset } = moment;
      const states = [[history.frequencyHz[index] - onset.levelHz]];
      const freeHz = forecaster.freeHz({ states, algebraics: [observe(dictionary, moment)] });
      for (let step = 0; step < horizonSteps; step++) {
        freeHz[step] += onset.levelHz;
        // The model counts its inputs from where they stood at the onset.
        for (let input = 0; input < inputCount; input++)
          freeHz[step] -= risesHz[input][step] * onset.inputsMw[input];
      }
      return freeHz;
    },
  };
}
