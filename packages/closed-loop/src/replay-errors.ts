import type { RecordedEvent } from "@drefc/study";
import { type Forecaster, toWindow } from "./forecaster.js";
import { createErrorLedger } from "./error-ledger.js";
import type { Layout } from "./layout.js";

/** The errors around one tick of a recorded event: predicted minus measured, under the recorded set points. */
export interface TickErrors {
  /** The sample of the recording. */
  readonly index: number;
  /** Those known at the tick, oldest first: fewer than M early in an event. */
  readonly pastHz: readonly number[];
  /** One for each lead: fewer than N where the recording ends. */
  readonly futureHz: readonly number[];
  /** The frequency predicted at those leads. */
  readonly predictedHz: readonly number[];
}

/** Replays an event tick by tick, from its first decision up to `lastIndex`, through the ledger that a live controller keeps. */
export function replayErrors(
  event: RecordedEvent,
  forecaster: Forecaster,
  { tickSteps, pastCount }: Layout,
  leadSteps: readonly number[],
  nominalHz: number,
  lastIndex: number = Infinity,
): TickErrors[] {
  const { frequencyHz, inputsMw } = event;
  const window = toWindow(event, nominalHz);
  const ledger = createErrorLedger(forecaster, tickSteps, pastCount);
  const first = event.decisionIndex;
  const ticks: TickErrors[] = [];
  for (let index = first; index <= lastIndex && index + leadSteps[0] < frequencyHz.length; index++) {
    if ((index - first) % tickSteps === 0) {
      const freeHz = forecaster.freeHz(window, index);
      ledger.open(freeHz);
      const ends = leadSteps.map((lead) => index + lead).filter((end) => end < frequencyHz.length);
      const futureHz = ends.map((end) =>
        forecaster.errorHz(freeHz, inputsMw.slice(index, end), frequencyHz[end]),
      );
      const predictedHz = ends.map((end, lead) => frequencyHz[end] + futureHz[lead]);
      ticks.push({ index, pastHz: ledger.pastErrorsHz(), futureHz, predictedHz });
    }
    ledger.advance(inputsMw[index], frequencyHz[index + 1]);
  }
  return ticks;
}
