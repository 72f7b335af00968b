import { floorClearanceHz } from "@drefc/evaluation";
import { validate } from "@drefc/files";
import {
  armRelays,
  type Plant,
  type RelayTable,
  relayTableSchema,
  type Scenario,
  type Trace,
} from "@drefc/plant";
import { onsetOf, runLive, type SavedController, type TuningTrials } from "@drefc/workflow";
import { z } from "zod";
import { DROOP, type DroopSettings } from "./droop.js";
import { atDepth, type Inputs, type Rule, type System, toLive } from "./rule.js";

/** The step that measures a response: its share of the inputs' range, and the depth of the fall at which it comes. */
const [STEP_SHARE, STEP_DEPTH] = [0.2, 0.3];
/** A step for recovery is smaller, as its need is. */
const LATE_STEP_SHARE = 0.06;
/** The deepest falls have their own responses measured. The others share the mean of those. For recovery, all have. */
export const MOST_RESPONSES = 100;

/** How a scenario goes without the control that is being tuned, and how it answers that control. */
export interface SurveyedScenario {
  /** Its place among the calibration scenarios. */
  readonly index: number;
  readonly free: Curves;
  /** The rise at each sample after a step of 1 MW, from the sample at which that is ordered. */
  readonly response: Curves;
  readonly onsetSeconds: number;
}

/** What the meter reads, and what the judge sees. */
interface Curves<Series = Float64Array> {
  readonly measuredHz: Series;
  readonly trueHz: Series;
}

interface Probe extends Curves<readonly number[]> {
  readonly onsetSeconds: number;
  readonly clearanceHz: number;
  readonly stepSample: number;
  readonly stepMw: number;
}

const requestSchema = z.strictObject({
  step: z.enum(["resources", "links"]).optional(),
  droop: z.unknown().optional(),
  late: z.strictObject({ relays: relayTableSchema, afterSeconds: z.number() }).optional(),
});

/** What is there in every run of a survey. */
export interface Backdrop {
  readonly droop?: DroopSettings;
  /** For recovery: the relays that hold the nadir, and the time after the onset at which the step comes. */
  readonly late?: { readonly relays: RelayTable; readonly afterSeconds: number };
}

/** Prepares one run of a survey: with a step in some inputs or with none, and with its backdrop. */
export function prepareProbe(
  system: System & SavedController,
  request: unknown,
): (plant: Plant, scenario: Scenario) => Promise<Probe> {
  const { step, droop, late } = validate(requestSchema, request, "The probe");
  const startDroop = droop === undefined ? undefined : DROOP.prepare(system, DROOP.parse(droop, "The probe"));
  const stepsMw = (step ? (system[step] ?? []) : []).map(
    ({ maxMw }) => (late ? LATE_STEP_SHARE : STEP_SHARE) * maxMw,
  );
  const [noneMw, stepHz] = [stepsMw.map(() => 0), atDepth(system, STEP_DEPTH)];
  const short = (series: readonly number[]): number[] => series.map((hz) => Math.round(hz * 1e4) / 1e4);
  return async (bare, scenario) => {
    const plant = late ? armRelays(bare, late.relays) : bare;
    const onsetIn = (trace: Trace): number =>
      system.criteria ? onsetOf(plant.description, system.reading, trace) : 0;
    const dueSeconds =
      late && step && onsetIn((await runLive(plant, scenario, system)).trace) + late.afterSeconds;
    let [samples, stepSample] = [0, -1];
    const rule: Rule = (hz) => {
      const due = dueSeconds === undefined ? hz < stepHz : samples * system.reading.stepSeconds >= dueSeconds;
      if (due && stepSample < 0) stepSample = samples;
      samples++;
      return stepSample < 0 ? noneMw : stepsMw;
    };
    const live = toLive(system, { links: startDroop?.(), ...(step && { [step]: rule }) });
    const { trace, outcome } = await runLive(plant, scenario, system, step || startDroop ? live : undefined);
    return {
      measuredHz: short(trace.frequencyHz),
      trueHz: short(trace.trueLowestHz),
      onsetSeconds: onsetIn(trace),
      clearanceHz: floorClearanceHz(outcome, system.limitHz),
      stepSample,
      stepMw: stepsMw.reduce((sum, mw) => sum + mw, 0),
    };
  };
}

/** Runs the first `count` calibration scenarios free, and the deepest again with a step. Failed ones are left out. */
export async function surveyPlant(
  inputs: Inputs,
  trials: TuningTrials,
  count: number,
  backdrop: Backdrop,
): Promise<SurveyedScenario[]> {
  const probe = async (step: Inputs | undefined, indices: number[]): Promise<ReadonlyMap<number, Probe>> =>
    (await trials.probe({ step, ...backdrop }, indices)) as ReadonlyMap<number, Probe>;
  const runs = [...(await probe(undefined, [...Array(count).keys()]))].map(([index, free]) => ({
    index,
    free: { measuredHz: Float64Array.from(free.measuredHz), trueHz: Float64Array.from(free.trueHz) },
    nadirHz: free.trueHz.reduce((lowest, hz) => Math.min(lowest, hz)),
    onsetSeconds: free.onsetSeconds,
    falls: free.clearanceHz < 0,
  }));
  const deepest = runs
    .filter(({ falls }) => falls)
    .sort((a, b) => a.nadirHz - b.nadirHz)
    .slice(0, backdrop.late ? count : MOST_RESPONSES);
  const stepped = await probe(
    inputs,
    deepest.map(({ index }) => index),
  );
  const length = runs.reduce((most, { free }) => Math.max(most, free.trueHz.length), 0);
  const responses = new Map<number, Curves>();
  for (const { index, free } of deepest) {
    const run = stepped.get(index);
    const end = Math.min(free.trueHz.length, run?.trueHz.length ?? 0) - 1;
    if (!run || run.stepSample < 0 || run.stepSample >= end) continue;
    responses.set(
      index,
      curvesOf(length, (curve, lag) => {
        const sample = Math.min(run.stepSample + lag, end);
        return (run[curve][sample] - free[curve][sample]) / run.stepMw;
      }),
    );
  }
  const all = [...responses.values()];
  const usual = curvesOf(length, (curve, lag) =>
    all.reduce((sum, each) => sum + each[curve][lag] / all.length, 0),
  );
  return runs.map(({ index, free, onsetSeconds }) => ({
    index,
    free,
    onsetSeconds,
    response: responses.get(index) ?? usual,
  }));
}

function curvesOf(length: number, valueHz: (curve: keyof Curves, lag: number) => number): Curves {
  return {
    measuredHz: Float64Array.from({ length }, (_, lag) => valueHz("measuredHz", lag)),
    trueHz: Float64Array.from({ length }, (_, lag) => valueHz("trueHz", lag)),
  };
}
