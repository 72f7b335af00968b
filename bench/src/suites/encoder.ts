import { fileURLToPath } from "node:url";
import {
  changes,
  concat,
  crossValidate,
  delays,
  type Episode,
  fitMultiStep,
  type MultiStepOptions,
  principalComponents,
} from "@drefc/koopman";
import { readStudy, readTrainingEvents } from "@drefc/study";
import type { Row } from "../row.js";

const STUDY = fileURLToPath(new URL("../../../examples/ieee39/study.json", import.meta.url));
const HORIZON = 90;
const NEAR_HZ = 0.2;
const SEEDS = [1, 2];
const TARGET = "the default is no worse, within two standard errors";

const voltages = { signal: "algebraics" } as const;
const components = concat(principalComponents(delays(10), 3), principalComponents(delays(10, voltages), 12));
const rawWindow = concat(delays(10), changes(10, voltages));

const ENCODERS: Record<string, Partial<MultiStepOptions>> = {
  "16 units": { encoder: {} },
  "16 units, half the weight decay": { encoder: { weightDecay: 0.03 } },
  "16 units, twice the weight decay": { encoder: { weightDecay: 0.12 } },
  "two layers of 8": { encoder: { hidden: [8, 8], weightDecay: 0.03 } },
  "16 units on the raw window": { encoder: { weightDecay: 0.12 }, observable: rawWindow },
};

/**
 * The fixed dictionary against learned encoders, by five-fold cross-validation on the training events of
 * examples/ieee39. The measure is the error in the nadir, over events whose nadir is near the limit.
 */
export async function run(): Promise<Row[]> {
  const work = "Nadir error near the limit, fixed dictionary";
  const study = await readStudy(STUDY);
  const { events } = await readTrainingEvents(study, "resources");
  const episodes = events.map((event): Episode => ({
    states: event.frequencyHz.map((hz) => [hz - study.nominalHz]),
    algebraics: event.voltagesPu,
    inputs: event.inputsMw,
    origins: [event.decisionIndex],
  }));

  const limit = study.limitHz - study.nominalHz;
  const fixed = squaredNadirErrors(episodes, limit, {});
  return Object.entries(ENCODERS).map(([name, options]) => {
    const learned = squaredNadirErrors(episodes, limit, options);
    const [fixedHz, learnedHz] = [fixed, learned].map((squares) => Math.sqrt(mean(squares)));
    // Paired by event. Dividing by the sum of the two roots turns a difference of squares into one of roots.
    const gaps = fixed.map((square, k) => (square - learned[k]) / (fixedHz + learnedHz));
    const gapHz = mean(gaps);
    const errorHz = Math.sqrt(mean(gaps.map((gap) => (gap - gapHz) ** 2)) / (gaps.length - 1));
    return {
      work: `${work}, ${fixed.length} events`,
      ours: `${millihertz(fixedHz)} mHz RMS`,
      peer: `encoder, ${name}: ${millihertz(learnedHz)} mHz`,
      result: `${millihertz(gapHz)} ± ${millihertz(errorHz)} mHz`,
      target: TARGET,
      met: gapHz <= 2 * errorHz,
    };
  });
}

/** For each event near the limit, its held-out squared error, averaged over the splits into folds. */
function squaredNadirErrors(
  episodes: Episode[],
  limit: number,
  options: Partial<MultiStepOptions>,
): number[] {
  const settings = { observable: components, horizon: HORIZON, ...options };
  const splits = SEEDS.map((seed) =>
    crossValidate(episodes, (training) => fitMultiStep(training, settings), { horizon: HORIZON, seed })
      .forecasts.filter(({ actual }) => Math.abs(Math.min(...actual) - limit) < NEAR_HZ)
      .map(({ predicted, actual }) => (Math.min(...predicted) - Math.min(...actual)) ** 2),
  );
  return splits[0].map((_, event) => mean(splits.map((squares) => squares[event])));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

function millihertz(hz: number): string {
  return (1000 * hz).toFixed(1);
}
