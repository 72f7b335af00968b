import { InputError, validate } from "@drefc/files";
import { z } from "zod";
import type { PlantDescription, PlantInputs, PlantSample, Scenario } from "./plant.js";
import { relayTableSchema } from "./relays/relay-table.js";

/** The version of the protocol that this release speaks. */
export const PROTOCOL = 1;

const MOST_STEPS = 1e6;

/** One line to a plant. Each gets one line back. */
export type Request =
  | { readonly type: "describe"; readonly protocol: number }
  | ({ readonly type: "start" } & Scenario)
  | ({ readonly type: "advance"; readonly steps: number } & PlantInputs);

const name = z.string().min(1);
const positive = z.number().positive();

const descriptionSchema = z
  .strictObject({
    name,
    nominalHz: positive,
    limitHz: positive,
    stepSeconds: positive,
    durationSeconds: positive,
    voltages: z.array(name).default([]),
    loads: z
      .array(
        z.strictObject({ name, maxMw: positive, cost: positive.default(1), stepMw: positive.optional() }),
      )
      .default([]),
    links: z
      .array(
        z.strictObject({
          name,
          minMw: z.number().nonpositive().default(0),
          maxMw: positive,
          rampMwPerSecond: positive,
          cost: positive.default(1),
        }),
      )
      .default([]),
    breakerDelaySeconds: z.number().nonnegative().optional(),
    actAfterSeconds: z.number().positive().optional(),
    eventSeconds: z.number().nonnegative().optional(),
    relays: relayTableSchema.optional(),
  })
  .superRefine((description, context) => {
    const { nominalHz, limitHz, stepSeconds, durationSeconds, voltages, loads, links } = description;
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if (limitHz >= nominalHz || limitHz < nominalHz / 2) {
      fault("limitHz", `${limitHz} is not a limit under nominalHz, ${nominalHz}. Give it in Hz.`);
    }
    if (durationSeconds < stepSeconds || durationSeconds > MOST_STEPS * stepSeconds) {
      fault("durationSeconds", `${durationSeconds} is not 1 to ${MOST_STEPS} steps of ${stepSeconds} s.`);
    }
    for (const field of ["breakerDelaySeconds", "eventSeconds"] as const) {
      if ((description[field] ?? 0) >= durationSeconds)
        fault(field, `${description[field]} outlasts the scenario. Give it in seconds.`);
    }
    const lists = { voltages, loads: loads.map((load) => load.name), links: links.map((link) => link.name) };
    for (const [field, names] of Object.entries(lists)) {
      const repeated = names.find((each, index) => names.indexOf(each) < index);
      if (repeated !== undefined) fault(field, `"${repeated}" is used twice. Rename one.`);
    }
  });

const describedSchema = z.strictObject({ protocol: z.literal(PROTOCOL), description: descriptionSchema });

const samplesSchema = z.strictObject({
  samples: z
    .array(
      z.strictObject({
        timeSeconds: z.number(),
        frequencyHz: z.number(),
        voltagesPu: z.array(z.number()).default([]),
        trueLowestHz: z.number().optional(),
        trueHighestHz: z.number().optional(),
        collapse: z.string().min(1).nullish(),
      }),
    )
    .min(1),
});

/** Validates a plant's description, and fills in its defaults. `label` names it in messages. */
export function parsePlantDescription(document: unknown, label: string = "description"): PlantDescription {
  return validate(descriptionSchema, document, label);
}

/** Reads the reply to `describe`. */
export function readDescription(reply: unknown): PlantDescription {
  const { protocol } = Object(reply) as { protocol?: unknown };
  if (typeof protocol === "number" && protocol !== PROTOCOL) {
    throw new InputError(
      `it speaks protocol ${protocol}, and this release speaks ${PROTOCOL}. Change the plant or upgrade DREFC.`,
    );
  }
  return validate(describedSchema, reply, "the reply").description;
}

/** Reads the reply to `start` or `advance`, which should hold `count` samples from sample `first` on. */
export function readSamples(
  reply: unknown,
  description: PlantDescription,
  first: number,
  count: number,
): PlantSample[] {
  const { samples } = validate(samplesSchema, reply, "the reply");
  const collapsedAt = samples.findIndex(({ collapse }) => collapse);
  const expected = collapsedAt < 0 ? count : Math.min(count, collapsedAt + 1);
  if (samples.length !== expected) {
    throw new InputError(
      `it gave ${samples.length} samples instead of ${expected}. Give one for each step, and none after a collapse.`,
    );
  }
  return samples.map(({ collapse, ...fields }, index) => {
    const sample = { ...fields, trueLowestHz: fields.trueLowestHz ?? fields.frequencyHz };
    const fault = findFault(sample, Boolean(collapse), first + index, description);
    if (fault) throw new InputError(`samples[${index}].${fault}`);
    return collapse ? { ...sample, collapse } : sample;
  });
}

function findFault(
  sample: PlantSample,
  collapsed: boolean,
  step: number,
  { voltages, stepSeconds, nominalHz }: PlantDescription,
): string | undefined {
  if (sample.voltagesPu.length !== voltages.length) {
    return `voltagesPu has ${sample.voltagesPu.length} values, but the description names ${voltages.length} voltages.`;
  }
  if (collapsed) return undefined;
  if (Math.abs(sample.timeSeconds / stepSeconds - step) > 0.01) {
    const due = Number((step * stepSeconds).toPrecision(12));
    return `timeSeconds is ${sample.timeSeconds} instead of ${due}. Give a sample every ${stepSeconds} s from time 0.`;
  }
  const wild = (["frequencyHz", "trueLowestHz", "trueHighestHz"] as const).find(
    (field) => Math.abs((sample[field] ?? nominalHz) / nominalHz - 1) > 0.5,
  );
  return (
    wild &&
    `${wild} is ${sample[wild]} in a ${nominalHz} Hz system. Give it in Hz, and report a run that diverges as a collapse.`
  );
}
