import { z } from "zod";
import { busId, droop, name, nonNegative, type Parsed, positive, timeConstant, voltagePu } from "./fields.js";
import { modelsSchema } from "./model-schema.js";

const governorFields = {
  /** The per-unit fall in speed that calls for `ratedMva` of power. */
  droop,
  /** Half the width of the band in which the governor does not respond. */
  deadbandHz: nonNegative.default(0),
  servoSeconds: timeConstant,
  minMw: z.number().default(0),
  maxMw: positive,
  /** The most that the droop may call for, either way. */
  responseLimitMw: nonNegative.optional(),
  rampMwPerSecond: positive.optional(),
};

const governorSchema = z
  .discriminatedUnion("model", [
    z.strictObject({
      model: z.literal("reheat"),
      ...governorFields,
      /** T2/T3 of TGOV1: the share of power that does not wait for the reheater. */
      highPressureShare: z.number().min(0).max(1),
      reheatSeconds: timeConstant,
    }),
    z.strictObject({
      model: z.literal("hydro"),
      ...governorFields,
      transientDroop: positive,
      resetSeconds: timeConstant,
      waterSeconds: timeConstant,
    }),
  ])
  .refine(({ minMw, maxMw }) => minMw < maxMw, "minMw is not below maxMw. Correct one of them.");

const exciterSchema = z
  .strictObject({
    gain: nonNegative,
    lagSeconds: timeConstant,
    minFieldPu: z.number().default(0),
    maxFieldPu: positive.default(5),
  })
  .refine(
    ({ minFieldPu, maxFieldPu }) => minFieldPu < maxFieldPu,
    "minFieldPu is not below maxFieldPu. Correct one of them.",
  );

const fluxDecaySchema = z.strictObject({
  directReactancePu: positive,
  quadratureReactancePu: positive,
  /** T′d0. */
  directSeconds: timeConstant,
  /** T′q0. */
  quadratureSeconds: timeConstant,
  exciter: exciterSchema,
});

/** A synchronous machine, in per unit on its own `ratedMva`. It is classical unless it has `fluxDecay` or `models`. */
export const machineSchema = z.strictObject({
  name,
  bus: busId,
  mw: z.number(),
  /** Its part of the reactive power of its bus. The machines there share the rest by rating. */
  mvar: z.number().optional(),
  /** The most that a scenario may dispatch, where no `governor` says so. */
  maxMw: z.number().optional(),
  voltagePu: voltagePu.default(1),
  /** Whether it balances its island in the power flow. */
  slack: z.boolean().default(false),
  ratedMva: positive,
  /** H. */
  inertiaSeconds: z.number().min(0.1),
  transientReactancePu: z.number().min(0.001),
  /** D, against the nominal speed. It arrests a fall in frequency. */
  dampingPu: nonNegative.default(0),
  /** Damping against the centre of inertia, as damper windings and stabilisers give. */
  swingDampingPu: nonNegative.default(0),
  fluxDecay: fluxDecaySchema.optional(),
  governor: governorSchema.optional(),
  /** Its generator and controls as standard models, in place of `fluxDecay` and `governor`. */
  models: modelsSchema.optional(),
  /** The resistance of its stator, in a grid with models. */
  resistancePu: nonNegative.optional(),
});

/** A synchronous machine with its exciter and governor. */
export type Machine = Parsed<typeof machineSchema>;

/** A governor with its turbine. */
export type Governor = Parsed<typeof governorSchema>;
