import { type Forecaster, type TickErrors, toWindow } from "@drefc/closed-loop";
import { createDetector } from "@drefc/stream";
import type { RecordedEvent } from "@drefc/study";
import { courseOf, courseSteps, type Evidence } from "../phase.js";
import type { Regulator } from "../regulator.js";

/** A held-out tick, with all that a live regulator would have known at it. */
export type KnownTick = Omit<TickErrors, "pastHz"> & Evidence;

/** The ticks of an event that come once it is detected. A study that dates its events itself may have earlier ones. */
export function knownTicks(
  event: RecordedEvent,
  ticks: readonly TickErrors[],
  forecaster: Forecaster,
  { reading, limitHz }: Pick<Regulator, "reading" | "limitHz">,
  leadSteps: readonly number[],
): KnownTick[] {
  const { nominalHz, stepSeconds, detection } = reading;
  const detector = createDetector({ nominalHz, stepSeconds, detection });
  const detected = event.frequencyHz.findIndex((hz, index) => detector.push(hz) && index >= event.eventIndex);
  const [window, steps] = [toWindow(event, nominalHz), courseSteps(leadSteps)];
  return ticks
    .filter(({ index }) => detected >= 0 && index >= detected)
    .map(({ pastHz, ...tick }, age) => ({
      ...tick,
      age,
      pastErrorsHz: pastHz.slice(Math.max(0, pastHz.length - age)),
      courseHz: courseOf(forecaster.freeHz(window, tick.index), steps, limitHz),
    }));
}
