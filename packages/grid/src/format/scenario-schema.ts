import { z } from "zod";
import { name, nonNegative, type Parsed, positive, range } from "./fields.js";

const weight = positive.default(1);

const eventSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("trip"),
    /** A machine or a renewable plant. */
    unit: name,
    /** The part of it that is lost, as when a station loses some of its sets. */
    share: range(positive.max(1)).default([1, 1]),
    weight,
  }),
  z.strictObject({ kind: z.literal("loadStep"), load: name, mw: range(positive), weight }),
  z.strictObject({ kind: z.literal("linkBlock"), link: name, weight }),
]);

/** One thing that may strike a grid, with its weight among the others. */
export type GridEvent = Parsed<typeof eventSchema>;

/** The name of the device that an event strikes. */
export function deviceOf(event: GridEvent): string {
  return event.kind === "trip" ? event.unit : event.kind === "loadStep" ? event.load : event.link;
}

/** Every event of a grid's scenarios, first or second, with its place in the file. */
export function listEvents({
  events,
  secondEvent,
}: Parsed<typeof scenariosSchema>): { place: string; event: GridEvent }[] {
  return Object.entries({ events, "secondEvent.events": secondEvent?.events ?? [] }).flatMap(
    ([field, list]) => list.map((event, index) => ({ place: `scenarios.${field}[${index}]`, event })),
  );
}

const factor = range(z.number().min(0.1).max(10)).default([1, 1]);
const factorFromZero = range(nonNegative.max(10)).default([1, 1]);

/** The events that scenarios draw from, and the ranges of the factors on the grid's values. */
export const scenariosSchema = z.strictObject({
  eventSeconds: nonNegative.default(1.501),
  events: z.array(eventSchema).min(1),
  /** Present when a further event may follow the first, at another device. */
  secondEvent: z
    .strictObject({
      probability: z.number().min(0).max(1, "a probability is at most 1, so write 15 % as 0.15"),
      /** The time since the first event. */
      afterSeconds: range(nonNegative),
      events: z.array(eventSchema).min(1),
    })
    .optional(),
  vary: z
    .strictObject({
      load: factor,
      dispatch: factor,
      renewables: factorFromZero,
      linkSchedule: factor,
      inertia: factor,
      droop: factor,
      governorTime: factor,
      loadVoltageDependence: factorFromZero,
      loadFrequencyDependence: factorFromZero,
      /** The share that a governor may use of the room between its machine's output and its `maxMw`. */
      headroom: range(
        nonNegative.max(1, "headroom is a share of the room up to maxMw, so at most 1"),
      ).optional(),
    })
    .prefault({}),
});
