import { z } from "zod";

/** How sure a calibration on a plant is that the controller which it passes keeps its confidence. */
export const CALIBRATION_CERTAINTY = 0.99;

export const calibrationSchema = z.strictObject({
  events: z.int().positive(),
  safe: z.int().nonnegative(),
  certainty: z.number().positive().lt(1),
  /** Whether these scenarios show the confidence, with that certainty. */
  passed: z.boolean(),
});

/** How a controller fared in its calibration on a plant. */
export type Calibration = z.output<typeof calibrationSchema>;
