import type { Layout } from "@drefc/closed-loop";
import type { Episode } from "@drefc/koopman";
import type { RecordedEvent } from "@drefc/study";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { type Dictionary, type Moment, observe, summarise } from "../model/dictionary.js";
import { type History, type Onset, readOnset } from "../model/onset.js";

/** These four are shares of the usual time to the nadir. */
const WINDOW_SHARE = 0.85;
const AGE_SHARES = [0, 0.13, 0.36, 0.72, 1.5];
const ERROR_AGE_SHARES = [0, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25, 1.6, 2];
const STUDIED_SHARE = 3;
/** Shares of the window. */
const COARSE_SHARES = [0, 0.09, 0.2, 0.38, 0.75];
/** A share of the horizon. */
const LATE_STRIDE_SHARE = 0.15;
const BLOCKS = 11;
const MOST_VOLTAGE_DIRECTIONS = 8;
const EVENTS_FOR_EACH_DIRECTION = 20;

/** A recorded event, with the loads joined into the model's first input. */
export interface TrainingEvent {
  readonly recorded: RecordedEvent;
  readonly history: History;
  readonly onset: Onset;
}

/** Joins the recorded loads, which come before the links, by their effects. */
export function joinLoads(recorded: RecordedEvent, effects: readonly number[]): TrainingEvent {
  const inputsMw = recorded.inputsMw.map((row) => [
    effects.reduce((sum, effect, load) => sum + effect * row[load], 0),
    ...row.slice(effects.length),
  ]);
  const history = { ...recorded, inputsMw };
  return {
    recorded,
    history,
    onset: readOnset(history, recorded.eventIndex, recorded.decisionIndex - recorded.eventIndex),
  };
}

/** The moment of an event at one of its samples. */
export function momentAt({ recorded, history, onset }: TrainingEvent, index: number): Moment {
  return { history, onset, index, ageSteps: index - recorded.decisionIndex };
}

/** The samples of an event's ticks, for as long as they bear on the limit and `leadSteps` more are recorded. */
export function ticksOf({ recorded }: TrainingEvent, layout: Layout, leadSteps: number): number[] {
  const { tickSteps } = layout;
  const { decisionIndex, frequencyHz } = recorded;
  const studiedSteps = Math.max(STUDIED_SHARE * paceOf(layout), (layout.settledSteps ?? 0) + paceOf(layout));
  const span = Math.min(studiedSteps, frequencyHz.length - 1 - leadSteps - decisionIndex);
  return Array.from(
    { length: Math.max(0, Math.floor(span / tickSteps) + 1) },
    (_, tick) => decisionIndex + tick * tickSteps,
  );
}

/** The usual time to the nadir, unless the horizon implies a longer one. */
function paceOf({ nadirSteps, horizonSteps }: Layout): number {
  return Math.max(nadirSteps, horizonSteps / 2);
}

/** The ages at which the size of the errors is measured. */
export function errorAges(layout: Layout): number[] {
  return rising(ERROR_AGE_SHARES.map((share) => share * paceOf(layout)));
}

function rising(steps: readonly number[]): number[] {
  return steps.reduce<number[]>(
    (list, step) => [...list, Math.max(Math.round(step), (list.at(-1) ?? -1) + 1)],
    [],
  );
}

/**
 * Sizes the dictionary by how fast the events unfold, and learns its voltage directions and its ranges.
 *
 * @param windowSteps Default: most of the usual time to the nadir.
 */
export function chooseDictionary(
  events: readonly TrainingEvent[],
  layout: Layout,
  windowSteps?: number,
): Dictionary {
  const paceSteps = paceOf(layout);
  const lags = Math.max(4, windowSteps ?? WINDOW_SHARE * paceSteps);
  // The blocks grow with their lag: the latest samples tell the rate, and the older ones only the governors' state.
  const edges = [0, ...Array.from({ length: BLOCKS }, (_, block) => lags * 0.71 ** (BLOCKS - 1 - block))];
  const unbounded = {
    edges: rising(edges).filter((edge) => edge <= Math.round(lags)),
    coarseEdges: rising(COARSE_SHARES.map((share) => share * lags)),
    ages: rising(AGE_SHARES.map((share) => share * paceSteps)),
    voltageDirections: findDirections(events.map(({ onset }) => [...onset.voltageChangesPu])),
    ranges: [],
  };
  const ranges: [number, number][] = [];
  for (const summary of summariesOf(events, unbounded, layout))
    summary.forEach(
      (value, at) =>
        (ranges[at] = [Math.min(value, ranges[at]?.[0] ?? value), Math.max(value, ranges[at]?.[1] ?? value)]),
    );
  return { ...unbounded, ranges };
}

/** The summary of every tick. */
export function summariesOf(
  events: readonly TrainingEvent[],
  dictionary: Dictionary,
  layout: Layout,
): number[][] {
  return events.flatMap((event) =>
    ticksOf(event, layout, 1).map((index) => summarise(dictionary, momentAt(event, index))),
  );
}

/** The leading principal directions. */
function findDirections(rows: number[][]): number[][] {
  if (rows[0].length === 0) return [];
  const { rightSingularVectors, rank } = new SingularValueDecomposition(new Matrix(rows).center("column"), {
    autoTranspose: true,
  });
  const count = Math.min(MOST_VOLTAGE_DIRECTIONS, rank, Math.ceil(rows.length / EVENTS_FOR_EACH_DIRECTION));
  return Array.from({ length: count }, (_, column) => rightSingularVectors.getColumn(column));
}

/**
 * An event as the model is trained on it: its algebraic variables are the values of the dictionary. Forecasts start
 * at every step at first, where they decide most, and ever more rarely as the event ages.
 */
export function toEpisode(event: TrainingEvent, dictionary: Dictionary, layout: Layout): Episode {
  const { recorded, history, onset } = event;
  const last = ticksOf(event, layout, layout.horizonSteps).at(-1) ?? recorded.decisionIndex;
  const values = new Map<number, number[]>();
  for (let index = recorded.decisionIndex; index <= last;) {
    const moment = momentAt(event, index);
    values.set(index, observe(dictionary, moment));
    const strideSteps =
      layout.tickSteps / 2 + (moment.ageSteps * moment.ageSteps) / (5 * layout.horizonSteps) - 0.4;
    // Criteria make late forecasts matter too.
    index += Math.ceil(
      layout.settledSteps ? Math.min(strideSteps, LATE_STRIDE_SHARE * layout.horizonSteps) : strideSteps,
    );
  }
  const unread = values.get(recorded.decisionIndex) ?? [];
  return {
    name: recorded.place,
    states: history.frequencyHz.map((hz) => [hz - onset.levelHz]),
    algebraics: history.frequencyHz.map((_, index) => values.get(index) ?? unread),
    inputs: history.inputsMw.map((row) => row.map((mw, input) => mw - onset.inputsMw[input])),
    origins: [...values.keys()],
  };
}
