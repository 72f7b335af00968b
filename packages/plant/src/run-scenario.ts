import { InputError } from "@drefc/files";
import type { Plant, PlantDescription, PlantInputs, PlantSample, Scenario } from "./plant.js";

/** The part of a sample that a controller may read. */
export type Measurement = Pick<PlantSample, "timeSeconds" | "frequencyHz" | "voltagesPu">;

/** A policy's answer. Inputs start at zero, and any that are left out stay as they are. */
export interface Action extends Partial<PlantInputs> {
  /** The samples until the policy is asked again. Default: 1. `Infinity` holds to the end. */
  readonly holdSamples?: number;
}

/** Chooses the inputs from the latest sample on, given every sample so far, the latest last. */
export type Policy = (history: readonly Measurement[]) => Action;

/** When to end a run before the plant's `durationSeconds`. */
export interface StopOptions {
  /** End at the first sample at or after this time. */
  readonly untilSeconds?: number;
  /** End within about a second of the true frequency falling under this. */
  readonly stopBelowHz?: number;
}

/** How a scenario ended. */
export interface Run {
  /** The lowest noise-free frequency. */
  readonly nadirHz: number;
  /** Why the plant ended the run early. Such a run is unsafe. */
  readonly collapse?: string;
}

/** Everything that happened in a run, by sample. An input holds from its sample until the next. */
export interface Trace {
  readonly timeSeconds: readonly number[];
  readonly frequencyHz: readonly number[];
  readonly trueLowestHz: readonly number[];
  readonly trueHighestHz?: readonly number[];
  readonly voltagesPu: readonly (readonly number[])[];
  readonly shedMw: readonly (readonly number[])[];
  readonly linkMw: readonly (readonly number[])[];
}

/** A run with its trace. */
export interface TracedRun extends Run {
  readonly trace: Trace;
}

/**
 * Runs a scenario in closed loop. The policy is asked at time 0, and again after each hold.
 *
 * @example
 * // Shed 100 MW after ten samples, in two calls to the plant.
 * await runScenario(plant, { seed: 1 }, (history) =>
 *   history.length === 1 ? { holdSamples: 10 } : { shedMw: [100], holdSamples: Infinity },
 * );
 */
export async function runScenario(
  plant: Plant,
  scenario: Scenario,
  policy: Policy,
  options: StopOptions = {},
): Promise<Run> {
  return (await drive(plant, scenario, policy, options)).run;
}

/** Like {@link runScenario}, and also gives every sample and input. */
export async function traceScenario(
  plant: Plant,
  scenario: Scenario,
  policy: Policy,
  options: StopOptions = {},
): Promise<TracedRun> {
  const { run, samples, applied } = await drive(plant, scenario, policy, options);
  const trace = {
    timeSeconds: samples.map((sample) => sample.timeSeconds),
    frequencyHz: samples.map((sample) => sample.frequencyHz),
    trueLowestHz: samples.map((sample) => sample.trueLowestHz),
    ...(samples.some((sample) => sample.trueHighestHz !== undefined) && {
      trueHighestHz: samples.map((sample) => sample.trueHighestHz ?? sample.frequencyHz),
    }),
    voltagesPu: samples.map((sample) => sample.voltagesPu),
    shedMw: applied.map((inputs) => inputs.shedMw),
    linkMw: applied.map((inputs) => inputs.linkMw),
  };
  return { ...run, trace };
}

async function drive(
  plant: Plant,
  scenario: Scenario,
  policy: Policy,
  { untilSeconds = Infinity, stopBelowHz }: StopOptions,
): Promise<{ run: Run; samples: PlantSample[]; applied: PlantInputs[] }> {
  if (!(untilSeconds >= 0)) throw new InputError(`untilSeconds is ${untilSeconds}. Give a time from 0.`);
  const { description } = plant;
  const { stepSeconds, durationSeconds } = description;
  const totalSteps = Math.ceil(Math.min(durationSeconds, untilSeconds) / stepSeconds - 1e-6);
  const mostAtOnce = stopBelowHz === undefined ? Infinity : Math.ceil(1 / stepSeconds);
  const samples = [await plant.start(scenario)];
  const applied: PlantInputs[] = [];
  let inputs: PlantInputs = {
    shedMw: description.loads.map(() => 0),
    linkMw: description.links.map(() => 0),
  };
  let { trueLowestHz: nadirHz, collapse } = samples[0];
  let held = 0;
  while (applied.length < totalSteps && collapse === undefined && !(nadirHz < (stopBelowHz ?? -Infinity))) {
    if (held === 0) [inputs, held] = readAction(policy(samples), inputs, description);
    const steps = Math.min(held, mostAtOnce, totalSteps - applied.length);
    const answer = plant.advance(inputs, steps);
    // Awaiting a plant that answers at once would cost more than a step of a small grid.
    const next = "then" in answer ? await answer : answer;
    for (const sample of next) {
      samples.push(sample);
      applied.push(inputs);
      nadirHz = Math.min(nadirHz, sample.trueLowestHz);
      collapse ??= sample.collapse;
    }
    if (next.length !== steps && collapse === undefined) {
      throw new Error(`The plant gave ${next.length} samples for ${steps} steps, and reported no collapse.`);
    }
    held -= steps;
  }
  applied.push(inputs);
  return { run: collapse === undefined ? { nadirHz } : { nadirHz, collapse }, samples, applied };
}

function readAction(
  { shedMw, linkMw, holdSamples = 1 }: Action,
  previous: PlantInputs,
  description: PlantDescription,
): [inputs: PlantInputs, holdSamples: number] {
  if (!(holdSamples >= 1) || Math.floor(holdSamples) !== holdSamples) {
    throw new InputError(
      `The policy's holdSamples is ${holdSamples}. Give a whole number from 1, or Infinity.`,
    );
  }
  const inputs = {
    shedMw: shedMw ? copyInputs(shedMw, description.loads.length, "shedMw") : previous.shedMw,
    linkMw: linkMw ? copyInputs(linkMw, description.links.length, "linkMw") : previous.linkMw,
  };
  return [inputs, holdSamples];
}

function copyInputs(values: readonly number[], count: number, name: string): number[] {
  if (values.length !== count || !values.every(Number.isFinite)) {
    throw new InputError(`The policy's ${name} is [${values.join(", ")}]. Give ${count} finite number(s).`);
  }
  return [...values];
}
