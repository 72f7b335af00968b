import { z } from "zod";
import { busId, name, type Parsed, positive, voltagePu } from "./fields.js";

const MOST_BUSES = 200_000;

const busSchema = z.strictObject({
  id: busId,
  name: name.optional(),
  /** What a shunt draws at 1 pu. */
  shuntMw: z.number().default(0),
  /** What a shunt supplies at 1 pu: positive for a capacitor. */
  shuntMvar: z.number().default(0),
  /** Where the power flow starts, when every bus has one. */
  start: z.strictObject({ voltagePu: positive, degrees: z.number() }).optional(),
});

const branchSchema = z
  .strictObject({
    from: busId,
    to: busId,
    resistancePu: z.number().default(0),
    reactancePu: z.number(),
    /** The total line charging. */
    chargingPu: z.number().default(0),
    /** The off-nominal turns ratio, at the `from` end. */
    ratio: positive.default(1),
    shiftDegrees: z.number().default(0),
  })
  .refine(({ from, to }) => from !== to, "both ends are the same bus. Correct one of them.")
  .refine(
    ({ resistancePu, reactancePu }) => Math.hypot(resistancePu, reactancePu) >= 1e-7,
    "the impedance is zero. Give a small reactance such as 0.0001, or merge the two buses.",
  );

const injectionSchema = z.strictObject({
  bus: busId,
  mw: z.number(),
  mvar: z.number().default(0),
  /** The voltage that it holds in the power flow, in place of `mvar`. */
  voltagePu: voltagePu.optional(),
  slack: z.boolean().default(false),
});

/** Buses and branches, in per unit on `baseMva`, and generation that has no dynamic model. */
export const networkSchema = z.strictObject({
  baseMva: positive.default(100),
  buses: z.array(busSchema).min(1).max(MOST_BUSES),
  branches: z.array(branchSchema).default([]),
  injections: z.array(injectionSchema).default([]),
});

/** The network of a grid. */
export type Network = Parsed<typeof networkSchema>;
