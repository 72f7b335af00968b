import { createForecaster, MOST_HORIZON_STEPS, prepareOutlook } from "@drefc/closed-loop";
import { readJsonFile } from "@drefc/files";
import { linkSchema, resourceFaults, resourceSchema, stagingSchema } from "@drefc/study";
import { type Agreement, gammaSourceSchema, parseSaved, savedFields } from "@drefc/training";
import { z } from "zod";
import { dictionarySchema, observe, SHAPE_VALUES } from "./model/dictionary.js";
import { readOnset } from "./model/onset.js";

const numbers = z.array(z.number()).readonly();
const steps = z.int().positive().max(MOST_HORIZON_STEPS);

const fieldsSchema = z.strictObject({
  formatVersion: z.literal(1),
  kind: z.enum(["staged", "coordinated"]),
  ...savedFields,
  /** `effect` is how much a MW of the load lifts the frequency, over that of the usual load. */
  resources: z.array(resourceSchema.extend({ effect: z.number().positive() })).min(1),
  links: z.array(linkSchema),
  staging: stagingSchema,
  dictionary: dictionarySchema,
  tickSteps: steps,
  /** How long a plan expects to wait for what it does not know yet. */
  patienceSteps: steps,
  smoothingSeconds: z.number().nonnegative(),
  errors: z.strictObject({
    pastCount: z.int().positive().max(50),
    leadSteps: z.array(steps).min(2),
    /** The held-out errors near the limit at the first lead, as a root mean square. */
    rmseHz: z.number().positive(),
    /** By each of some ages, in steps from the first decision, and then by lead: their size as a multiple of that. */
    ages: dictionarySchema.shape.ages,
    scales: z.array(z.array(z.number().positive())),
    /** Of the past and the future errors, each divided by its scale. */
    mixture: z.strictObject({
      weights: numbers,
      means: z.array(numbers).readonly(),
      covariances: z.array(z.array(numbers).readonly()).readonly(),
    }),
    pastReachHz: z.number().nonnegative(),
  }),
  margins: z.strictObject({
    method: z.enum(["exact", "paper"]),
    online: z.boolean(),
    stepConfidence: z.number().min(0.5).lt(1),
    /** The bound on MW2², in Hz², for errors of scale 1. */
    gamma: z.number().nonnegative(),
    gammaSource: gammaSourceSchema,
    /** With criteria: the same two settings where the floor asks for recovery, and for the ceiling. */
    recovery: z
      .strictObject({ stepConfidence: z.number().min(0.5).lt(1), gamma: z.number().nonnegative() })
      .optional(),
  }),
  /** The training events, and how many were safe when replayed under the margins that the fit chose. */
  training: z.strictObject({ events: z.int().positive(), safe: z.int().nonnegative() }),
});

/** A fitted staged or coordinated controller. It is plain data: save it with `JSON.stringify`. */
export type StagedController = z.output<typeof fieldsSchema>;

function agreementsOf(controller: StagedController): Agreement[] {
  const { kind, reading, limitHz, model, resources, links, dictionary, envelope, errors, tickSteps } =
    controller;
  const { leadSteps, scales } = errors;
  const summarySize = SHAPE_VALUES + dictionary.voltageDirections.length;
  const history = {
    frequencyHz: [0],
    voltagesPu: [reading.columns.voltages.map(() => 0)],
    inputsMw: [[0, ...links.map(() => 0)]],
  };
  const onset = readOnset(history, 0, 0);
  const complete =
    dictionary.ranges.length === summarySize &&
    dictionary.voltageDirections.every(({ length }) => length === onset.voltageChangesPu.length);
  const distinct = (list: readonly { name: string }[]): boolean =>
    new Set(list.map(({ name }) => name)).size === list.length;
  return [
    ["limitHz", limitHz < reading.nominalHz, "it is not under the nominal frequency"],
    ["resources", distinct(resources), "a name is used twice"],
    ["links", distinct(links), "a name is used twice"],
    [
      "links",
      links.length > 0 === (kind === "coordinated"),
      "only a coordinated controller has any, and it needs one",
    ],
    [
      "model",
      model.stateCount === 1 && model.inputCount === 1 + links.length,
      "it needs one input for the loads, and one for each link",
    ],
    [
      "dictionary",
      complete &&
        observe(dictionary, { history, index: 0, ageSteps: 0, onset }).length === model.algebraicCount,
      "it has other values than the model reads",
    ],
    ["envelope", envelope.centre.length === summarySize, "it fits another dictionary"],
    [
      "errors",
      leadSteps.every((lead, i) => lead > (leadSteps[i - 1] ?? tickSteps - 1)),
      "leadSteps must rise from tickSteps",
    ],
    [
      "errors",
      scales.length === errors.ages.length && scales.every(({ length }) => length === leadSteps.length),
      "scales needs a value for each age and lead",
    ],
    [
      "errors",
      errors.mixture.means[0]?.length === errors.pastCount + leadSteps.length,
      "the mixture needs a coordinate for each error",
    ],
  ];
}

const controllerSchema = fieldsSchema.superRefine((controller, context) => {
  const { resources, staging, model, errors, reading } = controller;
  const fault = (message: string, ...path: (string | number)[]): void =>
    context.addIssue({ code: "custom", path, message });
  for (const found of resourceFaults(resources, staging)) fault(...found);
  const broken = agreementsOf(controller).filter(([, holds]) => !holds);
  for (const [field, , why] of broken) fault(`${why}. Fit it again.`, field);
  if (broken.length > 0) return;
  // Whatever would fail in the middle of an event must fail here.
  const trials = {
    errors: () => prepareOutlook(errors.mixture, errors.pastCount),
    model: () =>
      createForecaster(model, reading.nominalHz, errors.leadSteps[errors.leadSteps.length - 1]).freeHz({
        states: [[0]],
        algebraics: [new Array<number>(model.algebraicCount).fill(0)],
      }),
  };
  for (const [field, attempt] of Object.entries(trials)) {
    try {
      attempt();
    } catch (error) {
      fault(`${(error as Error).message.replace(/\.$/, "")}. Fit it again.`, field);
    }
  }
});

/** Validates a saved controller of either kind. `label` names it in messages. */
export function parseStagedController(document: unknown, label: string = "controller"): StagedController {
  const kind = Object(document).kind === "coordinated" ? "coordinated" : "staged";
  const format = { kind, noun: "staged or coordinated controller", command: "drefc design --control staged" };
  return parseSaved({ ...format, latestVersion: 1, schema: controllerSchema }, document, label);
}

/** Reads and validates a controller file. */
export async function readController(path: string): Promise<StagedController> {
  return parseStagedController(await readJsonFile(path), path);
}
