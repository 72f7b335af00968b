import {
  type Advice,
  createFallback,
  createMonitor,
  type MonitorOptions,
  type Notice,
  type Tick,
} from "@drefc/stream";
import { createErrorLedger } from "./error-ledger.js";
import type { Forecaster } from "./forecaster.js";

/** What a loop watches, and how often it plans. */
export interface LoopSettings {
  readonly reading: Pick<MonitorOptions, "nominalHz" | "stepSeconds" | "detection" | "deadVoltagePu"> & {
    readonly actAfterSeconds: number;
    readonly columns: MonitorOptions["columns"] & { readonly voltages: readonly unknown[] };
  };
  readonly windowSamples: number;
  readonly tickSteps: number;
  readonly pastCount: number;
  readonly inputCount: number;
  /** For the fallback rule: the limit, and the margin that the model usually needs. */
  readonly limitHz: number;
  readonly marginHz?: number;
  /** Whether every input can be taken back. A sample then waits for the next only if it is wild. */
  readonly reversible?: boolean;
}

/** The latest step of a stream. */
export interface LoopStep {
  readonly tick: Tick;
  /** The number of the latest event whose first decision has come, or 0. */
  readonly event: number;
  /** Whether that event is still on, and whether its first decision came with this sample. */
  readonly active: boolean;
  readonly first: boolean;
  /** The steps since the last forecast, or undefined when a new one is due. */
  readonly stepsSincePlan: number | undefined;
  /** False after a break, while the window is padded. It then looks steady, but support must not be withdrawn. */
  readonly filled: boolean;
  /** Given when the window cannot be trusted. Then make no forecast, withdraw nothing, and add its `moreMw`. */
  readonly fallback?: Advice;
}

/** The part of a live controller that is the same for all: samples, events, the times to plan, and past errors. */
export interface LiveLoop {
  /** Takes any value and never throws. The inputs held through a gap, so only its last step is given. */
  push(sample: unknown): { readonly step?: LoopStep; readonly notices: readonly Notice[] };
  /** Enters this step's forecast, and gives the past errors, oldest first. */
  enter(freeHz: readonly number[]): readonly number[];
  /** Sets the model's inputs from this step on. */
  apply(inputsMw: readonly number[]): void;
}

/**
 * Starts a loop on a new stream.
 *
 * @param observe Is called at every step, with the inputs that were in force since the step before.
 */
export function createLiveLoop(
  { reading, windowSamples, tickSteps, pastCount, inputCount, limitHz, marginHz, reversible }: LoopSettings,
  forecaster: Forecaster,
  observe: (tick: Tick, inputsMw: readonly number[]) => void,
): LiveLoop {
  const { nominalHz, stepSeconds, detection, columns, deadVoltagePu } = reading;
  const decisionSteps = Math.round(reading.actAfterSeconds / stepSeconds);
  const voltageCount = columns.voltages.length;
  const monitor = createMonitor({
    nominalHz,
    stepSeconds,
    detection,
    columns,
    windowSamples,
    voltageCount,
    deadVoltagePu,
    prompt: reversible,
  });
  const riseHzPerMw = forecaster.forced.map((row) => row.reduce((sum, hz) => sum + hz, 0) / inputCount);
  const advise = createFallback({ nominalHz, limitHz, stepSeconds, riseHzPerMw, marginHz });
  let inputsMw: readonly number[] = new Array<number>(inputCount).fill(0);
  let ledger = createErrorLedger(forecaster, tickSteps, pastCount);
  let event = 0;
  let stepsSincePlan = Infinity;
  let stepsSinceRestart = 0;

  function advance(tick: Tick): void {
    observe(tick, inputsMw);
    ledger.advance(inputsMw, tick.frequencyHz[windowSamples - 1]);
    stepsSincePlan++;
    stepsSinceRestart = tick.restarted ? 0 : stepsSinceRestart + 1;
    const due = tick.event && (tick.event.stepsSinceOnset >= decisionSteps || !tick.onsetSeen);
    const starts = due && tick.event.number !== event;
    if (starts) event = tick.event.number;
    if (starts || tick.restarted || !tick.trusted) {
      ledger = createErrorLedger(forecaster, tickSteps, pastCount);
      stepsSincePlan = Infinity;
    }
  }

  return {
    push(sample) {
      const { ticks, notices } = monitor.push(sample);
      const before = event;
      ticks.forEach(advance);
      const tick = ticks.at(-1);
      if (!tick) return { notices };
      const inForceMw = inputsMw.reduce((sum, mw) => sum + mw, 0);
      const advice = advise(tick, inForceMw);
      // A dip that has turned without any action is over, and what follows it gets an onset of its own.
      if (inForceMw !== 0) monitor.rearm(false);
      else if (tick.event?.number === event && (tick.trend?.rateHzPerSecond ?? -1) >= 0) monitor.rearm();
      const step = {
        tick,
        event,
        active: tick.event?.number === event,
        first: event !== before,
        stepsSincePlan: ticks.length > 1 || stepsSincePlan >= tickSteps ? undefined : stepsSincePlan,
        filled: stepsSinceRestart >= windowSamples - 1,
        fallback: tick.trusted ? undefined : advice,
      };
      return { step, notices };
    },
    enter(freeHz) {
      ledger.open(freeHz);
      stepsSincePlan = 0;
      return ledger.pastErrorsHz();
    },
    apply(nextMw) {
      inputsMw = nextMw;
    },
  };
}
