import { InputError, validate } from "@drefc/files";
import { z } from "zod";

// Everything that passes through Redis. A run is one task: its order is stored once, each scenario is a
// BullMQ job that names the run, and the replies go to a stream. None of it can name a command or a file.

/** How long a run outlives a program that has stopped renewing it. Workers then drop its jobs. */
export const RUN_LIFE_SECONDS = 15;

/** What to do with each job of a run. Without `work`, a worker identifies its plant. */
export const orderSchema = z.strictObject({
  version: z.string().optional(),
  work: z
    .strictObject({
      task: z.string(),
      payloadJson: z.string(),
      plantDigest: z.string(),
    })
    .optional(),
});

export const jobSchema = z.strictObject({
  run: z.uuid(),
  index: z.int().nonnegative(),
  scenario: z.strictObject({
    seed: z.uint32(),
    shift: z.strictObject({ inertia: z.number().positive(), governorTime: z.number().positive() }).optional(),
  }),
});

export const replySchema = z.strictObject({
  index: z.int().nonnegative(),
  result: z.union([
    z.strictObject({ json: z.string() }),
    z.strictObject({ failure: z.string() }),
    z.strictObject({ error: z.strictObject({ message: z.string(), badInput: z.boolean() }) }),
  ]),
});

export type Order = z.output<typeof orderSchema>;
export type Job = z.output<typeof jobSchema>;
export type Reply = z.output<typeof replySchema>;

/** The Redis keys of a run. */
export function runKeys(queueName: string, run: string): { order: string; replies: string } {
  return { order: `drefc:${queueName}:${run}:order`, replies: `drefc:${queueName}:${run}:replies` };
}

/** Parses and validates a message. */
export function readMessage<Schema extends z.ZodType>(
  schema: Schema,
  text: string,
  label: string,
): z.output<Schema> {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    throw new InputError(`${label} is not JSON. Give DREFC a --queue-name that nothing else uses.`);
  }
  return validate(schema, document, label);
}
