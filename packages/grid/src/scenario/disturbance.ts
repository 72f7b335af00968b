import type { Grid } from "../format/grid-schema.js";
import { deviceOf, type GridEvent } from "../format/scenario-schema.js";
import { between } from "./vary-grid.js";

/** Something that strikes the grid in one scenario. */
export interface Disturbance {
  readonly kind: "trip" | "loadStep" | "linkBlock";
  /** The name of the machine, plant, load or link. */
  readonly device: string;
  readonly seconds: number;
  /** The part of a unit or link that is disconnected. */
  readonly lostShare: number;
  /** The step in a load. */
  readonly addedMw: number;
}

/** Picks an event by weight, and then its size. */
export function drawDisturbance(
  events: readonly GridEvent[],
  seconds: number,
  random: () => number,
): Disturbance {
  let remaining = random() * events.reduce((sum, { weight }) => sum + weight, 0);
  const size = random();
  const event = events.find(({ weight }) => (remaining -= weight) < 0) ?? events[events.length - 1];
  return {
    kind: event.kind,
    device: deviceOf(event),
    seconds,
    lostShare: event.kind === "trip" ? between(event.share, size) : event.kind === "linkBlock" ? 1 : 0,
    addedMw: event.kind === "loadStep" ? between(event.mw, size) : 0,
  };
}

/** The first disturbance, and the second if chance gives one. They strike different devices. */
export function drawSequence({ scenarios }: Grid, first: Disturbance, random: () => number): Disturbance[] {
  const { secondEvent } = scenarios;
  if (!secondEvent || random() >= secondEvent.probability) return [first];
  const others = secondEvent.events.filter((event) => deviceOf(event) !== first.device);
  return [
    first,
    drawDisturbance(others, first.seconds + between(secondEvent.afterSeconds, random()), random),
  ];
}

/** The share of the device of this name that disturbances leave connected. */
export function remainingShare(name: string, disturbances: readonly Disturbance[]): number {
  return 1 - (disturbances.find(({ device }) => device === name)?.lostShare ?? 0);
}

/** The kinetic energy of the rotors that disturbances leave connected. */
export function remainingInertiaMwSeconds({ machines }: Grid, disturbances: readonly Disturbance[]): number {
  return machines.reduce(
    (sum, { name, inertiaSeconds, ratedMva }) =>
      sum + inertiaSeconds * ratedMva * remainingShare(name, disturbances),
    0,
  );
}
