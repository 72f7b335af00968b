import { relayTableSchema } from "@drefc/plant";
import { z } from "zod";
import { linkSchema, loadSchema, renewableSchema, shedGroupSchema } from "./device-schema.js";
import { busId, name, nonNegative, type Parsed, positive } from "./fields.js";
import { machineSchema } from "./machine-schema.js";
import { importedSchema } from "./model-schema.js";
import { networkSchema } from "./network-schema.js";
import { scenariosSchema } from "./scenario-schema.js";

/** The latest version of the grid format. */
export const FORMAT_VERSION = 1;

/** A grid file whose network is written out. */
export const gridSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  name,
  description: z.string().optional(),
  nominalHz: positive,
  limitHz: positive,
  /** The time between samples. */
  stepSeconds: z.number().min(0.001).max(10).default(0.1),
  durationSeconds: positive.max(3600).default(30),
  /** The time from an input to its first effect. */
  controlDelaySeconds: nonNegative.default(0.1),
  /** The time from an order to shed until the load is off, in place of `controlDelaySeconds`. */
  breakerDelaySeconds: nonNegative.optional(),
  /** The time from an event to the first decision of staged or coordinated control, where 1 s is too late. */
  actAfterSeconds: positive.max(10).optional(),
  /** The longest step of the integrator. Fast dynamics shorten it further. */
  integrationSeconds: z.number().min(0.0001).default(0.02),
  network: networkSchema,
  machines: z.array(machineSchema).min(1),
  loads: z.array(loadSchema).default([]),
  shedGroups: z.array(shedGroupSchema).optional(),
  renewables: z.array(renewableSchema).default([]),
  links: z.array(linkSchema).default([]),
  /** The under-frequency relays in service. A file may give the path of their table instead. */
  relays: relayTableSchema.optional(),
  measurements: z
    .strictObject({
      /** The machine whose speed is the measured frequency, in place of the centre of inertia. */
      frequencyAt: name.optional(),
      /** A meter that reads the frequency from the angle of a bus's voltage, over a window of time. */
      frequencyMeter: z.strictObject({ bus: busId, windowSeconds: positive.max(10).default(0.1) }).optional(),
      voltageBuses: z.array(busId).default([]),
      frequencyNoiseHz: nonNegative.default(0.001),
      voltageNoisePu: nonNegative.default(0.0005),
    })
    .prefault({}),
  scenarios: scenariosSchema,
  /** What an import made of the case's models, for reports to repeat. */
  imported: importedSchema.optional(),
});

/** A power system with its scenarios: self-contained, JSON-safe, and with every default filled in. */
export type Grid = Parsed<typeof gridSchema>;
