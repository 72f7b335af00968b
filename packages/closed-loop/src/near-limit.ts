import type { TickErrors } from "./replay-errors.js";

/** The band above the limit in which errors count, as a share of the way to the nominal frequency. */
const BAND_SHARE = 1 / 3;

/** The ticks whose errors bear on decisions at the limit. */
export interface NearLimit {
  /** A tick is near when its forecast falls under this. */
  readonly ceilingHz: number;
  /** Whether the ceiling had to be raised, because most events stay far above the limit. */
  readonly raised: boolean;
  /** By event. */
  readonly ticks: readonly (readonly TickErrors[])[];
}

/**
 * Picks the ticks whose forecast comes near the limit. The long calm after an event would otherwise make the
 * errors look small. The choice reads only forecasts, never what happened, so it does not bias the errors.
 */
export function pickNearLimit(
  events: readonly (readonly TickErrors[])[],
  limitHz: number,
  nominalHz: number,
): NearLimit {
  const bandHz = BAND_SHARE * (nominalHz - limitHz);
  const lowestOf = ({ predictedHz }: TickErrors): number => Math.min(...predictedHz);
  const nadirsHz = events
    .filter((ticks) => ticks.length > 0)
    .map((ticks) => ticks.reduce((lowest, tick) => Math.min(lowest, tick.predictedHz[0]), Infinity));
  const medianHz = nadirsHz.sort((a, b) => a - b)[nadirsHz.length >> 1];
  const ceilingHz = Math.max(limitHz + bandHz, medianHz + bandHz / 4);
  return {
    ceilingHz,
    raised: medianHz > limitHz + bandHz,
    ticks: events.map((ticks) => ticks.filter((tick) => lowestOf(tick) < ceilingHz)),
  };
}
