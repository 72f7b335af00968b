import type { Grid } from "../format/grid-schema.js";
import { between } from "./vary-grid.js";

/** What strikes the grid in one scenario. */
export interface Disturbance {
  readonly kind: "trip" | "loadStep" | "linkBlock";
  /** The name of the machine, plant, load or link. */
  readonly device: string;
  /** The part of a unit or link that is disconnected. */
  readonly lostShare: number;
  /** The step in a load. */
  readonly addedMw: number;
}

/** Picks an event by weight, and its size, from two uniform numbers. */
export function drawDisturbance(
  events: Grid["scenarios"]["events"],
  choice: number,
  size: number,
): Disturbance {
  let remaining = choice * events.reduce((sum, { weight }) => sum + weight, 0);
  const event = events.find(({ weight }) => (remaining -= weight) < 0) ?? events[events.length - 1];
  const { kind } = event;
  switch (kind) {
    case "trip":
      return { kind, device: event.unit, lostShare: between(event.share, size), addedMw: 0 };
    case "loadStep":
      return { kind, device: event.load, lostShare: 0, addedMw: between(event.mw, size) };
    case "linkBlock":
      return { kind, device: event.link, lostShare: 1, addedMw: 0 };
  }
}

/** The share of the device of this name that a disturbance leaves connected. */
export function remainingShare(name: string, { device, lostShare }: Disturbance): number {
  return name === device ? 1 - lostShare : 1;
}

/** The kinetic energy of the rotors that a disturbance leaves connected. */
export function remainingInertiaMwSeconds({ machines }: Grid, disturbance: Disturbance): number {
  return machines.reduce(
    (sum, { name, inertiaSeconds, ratedMva }) =>
      sum + inertiaSeconds * ratedMva * remainingShare(name, disturbance),
    0,
  );
}
