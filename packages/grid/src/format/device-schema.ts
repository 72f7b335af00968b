import { z } from "zod";
import { busId, droop, name, nonNegative, type Parsed, positive, timeConstant } from "./fields.js";
import { modelsSchema } from "./model-schema.js";

const zipShares = z
  .tuple([z.number(), z.number(), z.number()])
  .refine(
    ([impedance, current, power]) => Math.abs(impedance + current + power - 1) < 1e-6,
    "the shares of constant impedance, current and power must add up to 1. Correct one of them.",
  );

const shedFields = { maxMw: positive, cost: positive.default(1), stepMw: positive.optional() };

/** Loads that are shed as one resource, each in proportion to its power. */
export const shedGroupSchema = z.strictObject({ name, ...shedFields });

/** A ZIP load. `mw` and `mvar` are what it draws at the voltage of the power flow. */
export const loadSchema = z.strictObject({
  name,
  bus: busId,
  mw: z.number(),
  mvar: z.number().default(0),
  /** The shares of constant impedance, current and power. */
  activeZip: zipShares.default([0, 1, 0]),
  reactiveZip: zipShares.default([1, 0, 0]),
  /** The per-cent change in active power for each per cent of frequency. */
  frequencyGain: nonNegative.default(0),
  /** Present when the load may be shed. */
  shed: z.strictObject(shedFields).optional(),
  /** The name of the one of the grid's `shedGroups` that it is shed with. */
  group: name.optional(),
});

/** A wind or solar plant: constant power, with no inertia and no response to a fall in frequency. */
export const renewableSchema = z.strictObject({
  name,
  bus: busId,
  mw: nonNegative,
  mvar: z.number().default(0),
  ratedMw: positive,
  /** The shares of its output that follow the voltage as a load's do. Without them it is all constant power. */
  zip: zipShares.optional(),
  /** Present when it gives up power above the nominal frequency. The droop is on its present output. */
  overFrequency: z.strictObject({ deadbandHz: nonNegative, droop }).optional(),
  /** Its converter and controls, in per unit on `ratedMva`. With them its power is no longer constant. */
  models: modelsSchema.optional(),
  ratedMva: positive.optional(),
});

/** The terminal of an HVDC link. `mw` is its schedule, positive for an import. */
export const linkSchema = z.strictObject({
  name,
  /** Its bus, or one bus for each pole. Poles share the power equally. */
  bus: z.union([busId, z.array(busId).min(1)], "expected a bus number, or a list of them"),
  mw: z.number(),
  mvar: z.number().default(0),
  /** The reactive power of a line-commutated converter follows its active power. */
  converter: z.enum(["voltageSource", "lineCommutated"]).default("voltageSource"),
  /** With `maxMw`, the bounds on the change from the schedule. */
  minMw: z.number().nonpositive().default(0),
  maxMw: positive,
  rampMwPerSecond: positive,
  lagSeconds: timeConstant,
  cost: positive.default(1),
});

/** A load. */
export type Load = Parsed<typeof loadSchema>;

/** A wind or solar plant, or a battery. */
export type Renewable = Parsed<typeof renewableSchema>;

/** An HVDC link. */
export type Link = Parsed<typeof linkSchema>;

/** The buses of a device: one, or a link's poles. */
export function busesOf({ bus }: Pick<Link, "bus">): readonly number[] {
  return typeof bus === "number" ? [bus] : bus;
}
