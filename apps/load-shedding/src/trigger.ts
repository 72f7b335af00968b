import { windowLength } from "@drefc/koopman";
import { createMonitor, type Notice, type Tick } from "@drefc/stream";
import type { Controller } from "./controller.js";

/** The monitor's settings, and how long after an event's onset the decision falls. */
export type TriggerSettings = Parameters<typeof createMonitor>[0] & { readonly actAfterSeconds: number };

/** The tick at which to decide on an event. */
export interface Due {
  readonly tick: Tick;
  readonly event: number;
  readonly lateSeconds: number;
}

/** Watches a stream, and gives one tick for each event: the first at or after its moment of decision. */
export function createTrigger({
  actAfterSeconds,
  ...settings
}: TriggerSettings): (sample: unknown) => { due: Due[]; notices: readonly Notice[] } {
  const monitor = createMonitor(settings);
  const decisionSteps = Math.round(actAfterSeconds / settings.stepSeconds);
  let lastFired = 0;
  return (sample) => {
    const { ticks, notices } = monitor.push(sample);
    const due: Due[] = [];
    for (const tick of ticks) {
      const { event } = tick;
      if (!event || event.number === lastFired || event.stepsSinceOnset < decisionSteps) continue;
      lastFired = event.number;
      due.push({
        tick,
        event: event.number,
        lateSeconds: (event.stepsSinceOnset - decisionSteps) * settings.stepSeconds,
      });
    }
    return { due, notices };
  };
}

export function triggerSettingsOf({ reading, model, envelope }: Controller): TriggerSettings {
  const { nominalHz, stepSeconds, detection, actAfterSeconds, columns, deadVoltagePu } = reading;
  const windowSamples = windowLength(model.observable);
  // Training shows how far this meter moves at the first sample of an event.
  const first = windowSamples - Math.round(actAfterSeconds / stepSeconds);
  const jumpHz =
    first < 0 ? undefined : 1.5 * (Math.abs(envelope.centre[first] - nominalHz) + envelope.reach[first]);
  return {
    nominalHz,
    stepSeconds,
    detection,
    actAfterSeconds,
    windowSamples,
    jumpHz,
    deadVoltagePu,
    voltageCount: model.algebraicCount,
    columns,
  };
}
