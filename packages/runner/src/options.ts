import { type StopSignal, validate } from "@drefc/files";
import type { Grid } from "@drefc/grid";
import type { Plant } from "@drefc/plant";
import { z } from "zod";

/** The events that a session or a worker reports. It prints nothing itself. */
export type RunEvent =
  /** The work that follows takes at most this many runs of the plant. */
  | { readonly type: "plan"; readonly runs: number }
  /** How long the rest of that work should take. It is sent again if the pace changes much. */
  | { readonly type: "estimate"; readonly seconds: number }
  /** A task begins, with `saved` of its scenarios done already. */
  | { readonly type: "start"; readonly label: string; readonly total: number; readonly saved: number }
  | { readonly type: "result"; readonly failed: boolean }
  | { readonly type: "end" }
  /** The session ends unfinished, and `resume` will find its results in this file. */
  | { readonly type: "saved"; readonly path: string }
  | { readonly type: "notice"; readonly message: string }
  | {
      readonly type: "warning";
      readonly topic: "retries" | "failures" | "warnings";
      readonly message: string;
    };

/** Which plant to run, and how. */
export interface PlantOptions {
  /** A grid, or what `readGrid` takes. Without it or `plant`, the built-in grid runs. */
  readonly grid?: Grid | string;
  /** A command that speaks the plant protocol; or a plant of your own, which runs on the calling thread. */
  readonly plant?: string | Plant;
  /** The length of a grid's scenarios, in place of its own. */
  readonly durationSeconds?: number;
  /** Default: one for each core. */
  readonly threads?: number;
  /** The longest wait for one reply of a command. Default: 60. */
  readonly timeLimitSeconds?: number;
  /** Further tries when a command fails. Default: 2. */
  readonly retries?: number;
  /** Keeps studies apart on one Redis. Default: "drefc". */
  readonly queueName?: string;
  /** The version of the program. Saved results and workers of another version are refused. */
  readonly version?: string;
  readonly signal?: StopSignal;
  readonly onEvent?: (event: RunEvent) => void;
}

/** How to run a session. */
export interface SessionOptions extends PlantOptions {
  /** A redis:// URL. The scenarios then run on the workers of that queue. */
  readonly queue?: string;
  /** Where results are saved as they arrive, until the session has finished. Default: nowhere. */
  readonly progressDir?: string;
  /** The name under which they are saved. Default: "session". */
  readonly name?: string;
  /** Takes up the results that an unfinished session of that name saved. */
  readonly resume?: boolean;
}

export const DEFAULT_QUEUE_NAME = "drefc";

const [text, any] = [z.string().optional(), z.unknown().optional()];
const optionsSchema = z
  .strictObject({
    ...{ grid: any, plant: any, signal: any, onEvent: any, resume: z.boolean().optional() },
    ...{ queue: any, queueName: text, version: text, progressDir: text, name: text },
    threads: z.int().min(1).max(1024).optional(),
    durationSeconds: z.number().positive().max(3600).optional(),
    timeLimitSeconds: z.number().positive().optional(),
    retries: z.int().nonnegative().optional(),
  })
  .refine(({ grid, plant }) => grid === undefined || plant === undefined, "give a grid or a plant, not both.")
  .refine(
    ({ plant, durationSeconds }) => !plant || !durationSeconds,
    "only a grid takes a duration. Have your plant describe a longer one.",
  )
  .refine(({ plant, queue }) => typeof plant !== "object" || !queue, "a queue needs the plant as a command.")
  .refine(({ resume, progressDir }) => !resume || progressDir !== undefined, "resume needs a progressDir.");

/** Refuses a misspelt option, which would silently run another plant. */
export function checkOptions(options: SessionOptions): void {
  validate(optionsSchema, options, "The options of the session");
}

/** A function that passes warnings on one topic to the listener. */
export function warnerOf(
  { onEvent }: PlantOptions,
  topic: Extract<RunEvent, { type: "warning" }>["topic"],
): (message: string) => void {
  return (message) => onEvent?.({ type: "warning", topic, message });
}
