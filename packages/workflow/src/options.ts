import { type Criteria, criteriaSchema } from "@drefc/evaluation";
import { InputError, validate } from "@drefc/files";
import { type RelayTable, relayTableSchema } from "@drefc/plant";
import { z } from "zod";
import type { Shift } from "./trial.js";

/** Which methods to compare, on which scenarios. */
export interface EvaluationOptions {
  /** Default: 700, or more for a high confidence. */
  readonly events?: number;
  /** Chooses the scenarios. Default: 1. */
  readonly seed?: number;
  /** Default: all that the kind has. */
  readonly methods?: readonly string[];
  /** The method that the pictures and the verdict are about. Default: `drefc`. */
  readonly subject?: string;
  /** What "safe" means. Default: the controller's own criteria, or its limit. */
  readonly criteria?: Criteria;
  /** The user's own relays. Default: those of the controller's study, or else the plant's. */
  readonly relays?: RelayTable;
  /** Runs every scenario under conditions that training never saw. */
  readonly shift?: Shift;
  /**
   * Runs some scenarios again under a shift, by default the standard one. By default a quarter do if this names a
   * shift, or if the kind has `shiftedRivals` and neither `methods` nor `shift` is given.
   */
  readonly shifted?: { readonly events?: number; readonly shift?: Shift };
  /** Runs the controller on every scenario again, through each fault of a live feed. */
  readonly feedFaults?: boolean;
  /** Also traces the scenarios that a report draws. */
  readonly pictures?: boolean;
}

/** The sizes of a whole study, and where to put it. */
export interface DesignOptions extends Pick<
  EvaluationOptions,
  "events" | "seed" | "methods" | "criteria" | "relays"
> {
  /** The folder to write in. */
  readonly out: string;
  /** Default: 0.95. */
  readonly confidence?: number;
  /** Default: 300. */
  readonly trainingEvents?: number;
  /** Default: 600, or more for a high confidence. 0 keeps the margins of the fit. */
  readonly calibrationEvents?: number;
  /** Default: "controller.json". */
  readonly controllerFile?: string;
  /** Default: "report.html". `false` writes none. */
  readonly reportFile?: string | false;
}

/** The outcomes of all scenarios are held in memory. */
const MOST_SCENARIOS = 1_000_000;

const whole = z.int().nonnegative().max(MOST_SCENARIOS, "must be at most a million. Give fewer");
const [count, name] = [whole.positive(), z.string().min(1)];
const shift = z.strictObject({ inertia: z.number().positive(), governorTime: z.number().positive() });
const FIELDS = z
  .strictObject({
    ...{ events: count, trainingEvents: count, calibrationEvents: whole, seed: z.int().nonnegative(), shift },
    ...{ controllerFile: name, reportFile: z.union([name, z.literal(false)]), pictures: z.boolean() },
    ...{ feedFaults: z.boolean(), subject: name, criteria: criteriaSchema, relays: relayTableSchema },
    confidence: z.number().min(0.5).lt(1),
    durationSeconds: z.number().positive(),
    methods: z.array(name).min(1),
    shifted: z.strictObject({ events: whole, shift }).partial(),
  })
  .partial()
  .extend({ out: name }).shape;

/** The scenarios that a confidence needs, unless they are more than can be run. */
export function limitScenarios(needed: number, confidence: number): number {
  if (needed <= MOST_SCENARIOS) return needed;
  throw new InputError(
    `Showing a confidence of ${confidence} takes ${needed.toLocaleString("en")} scenarios, which is more than the limit of a million. Lower the confidence, or give the number of scenarios.`,
  );
}

/** Checks a step's options before any work is done. A misspelt one would otherwise be ignored. */
export function readOptions<Options>(options: Options, keys: readonly (keyof typeof FIELDS)[]): Options {
  validate(z.strictObject(Object.fromEntries(keys.map((key) => [key, FIELDS[key]]))), options, "The options");
  return options;
}
