import type { TickErrors } from "@drefc/dc-regulation";
import { type ControllerFit, createDecider } from "@drefc/load-shedding";
import type { RecordedEvent } from "@drefc/study";

/** For each training event, the errors x₁ … x_T along the one forecast made at the moment of decision. */
export function errorsAlongForecasts(
  { controller, heldOut }: ControllerFit,
  events: readonly RecordedEvent[],
): number[][] {
  const decider = createDecider(controller);
  return events.map(({ frequencyHz, inputsMw, decisionIndex }, event) => {
    const forecastHz = decider.forecastHz(heldOut[event].window, inputsMw[decisionIndex]);
    const actualHz = frequencyHz.slice(decisionIndex + 1, decisionIndex + 1 + forecastHz.length);
    return actualHz.map((hz, step) => forecastHz[step] - hz);
  });
}

/** For each training event, the errors that a regulator learns of one by one: those of its forecasts a tick ahead. */
export function errorsFromTickToTick(heldOut: readonly (readonly TickErrors[])[], ticks: number): number[][] {
  return heldOut.map((event) => event.slice(1, 1 + ticks).flatMap(({ pastHz }) => pastHz.slice(-1)));
}

/** Every run of errors at these offsets within one event: `[0, 2]` gives each (x_t, x_{t+2}). */
export function tuplesOf(seriesHz: readonly number[], offsets: readonly number[]): number[][] {
  return seriesHz
    .slice(Math.max(...offsets))
    .map((_, start) => offsets.map((offset) => seriesHz[start + offset]));
}
