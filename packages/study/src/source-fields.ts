import { z } from "zod";

/** The fields of a study that say how its recordings are read. A controller keeps them, to read new events. */
export const sourceFields = {
  columns: z.strictObject({
    event: z.string().optional(),
    time: z.string(),
    frequency: z.string(),
    voltages: z.array(z.string()).default([]),
  }),
  stepSeconds: z.number().positive().optional(),
};
