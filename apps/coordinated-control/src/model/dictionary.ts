import { z } from "zod";
import { type History, meanOver, type Onset } from "./onset.js";

const rising = z
  .array(z.int().nonnegative().max(10_000))
  .min(1)
  .refine(
    (steps) => steps.every((step, i) => (i === 0 ? step === 0 : step > steps[i - 1])),
    "must rise from 0",
  );

export const dictionarySchema = z.strictObject({
  /** The window, cut into blocks at these lags. Each gives the mean of the frequency and of every input. */
  edges: rising,
  /** A coarser cut into four blocks. Its terms, and those of the voltages, are weighted by the event's age. */
  coarseEdges: rising.length(5),
  /** The ages, in steps from the first decision, at which one set of those weights gives way to the next. */
  ages: rising,
  /** The directions along which the voltages' changes at the onset are measured. */
  voltageDirections: z.array(z.array(z.number())),
  /** The range in training of each value of a summary. Products and voltages are not extrapolated beyond it. */
  ranges: z.array(z.tuple([z.number(), z.number()])),
});

/**
 * The observables of the Koopman model. The blocks of the window hold the physics of any moment, a second trip
 * included. The terms that are weighted by age add what is known of a young event: where it struck, and that the
 * governors have not answered yet.
 */
export type Dictionary = z.output<typeof dictionarySchema>;

/** One moment of an event: the sample `index` of a history, `ageSteps` after the first decision. */
export interface Moment {
  readonly history: History;
  readonly index: number;
  readonly ageSteps: number;
  readonly onset: Onset;
}

/** How many values of a summary come before the voltages'. */
export const SHAPE_VALUES = 3;

/** The weight of each of some ages at another. They sum to 1, and at most two are above 0. */
export function weighAges(ages: readonly number[], ageSteps: number): number[] {
  return ages.map((age, at) => {
    const neighbour = ages[ageSteps < age ? at - 1 : at + 1] as number | undefined;
    return neighbour === undefined ? 1 : Math.max(0, (ageSteps - neighbour) / (age - neighbour));
  });
}

function blockMeans(edges: readonly number[], last: number, valueAt: (index: number) => number): number[] {
  const means: number[] = [];
  for (let block = 1; block < edges.length; block++)
    means.push(meanOver(last + 1 - edges[block], last - edges[block - 1], valueAt));
  return means;
}

/** A moment in a few values: the fall so far, its last two changes, and the voltages at the onset. */
export function summarise(
  { coarseEdges, voltageDirections }: Dictionary,
  { history, index, onset }: Moment,
): number[] {
  const [now, before, earlier] = blockMeans(coarseEdges, index, (sample) => history.frequencyHz[sample]);
  const voltages = voltageDirections.map((direction) =>
    direction.reduce((sum, share, channel) => sum + share * onset.voltageChangesPu[channel], 0),
  );
  return [now - onset.levelHz, now - before, before - earlier, ...voltages];
}

/** The values of the dictionary at a moment. */
export function observe(dictionary: Dictionary, moment: Moment): number[] {
  const { edges, coarseEdges, ages, ranges } = dictionary;
  const { history, index, ageSteps, onset } = moment;
  const fallAt = (sample: number): number => history.frequencyHz[sample] - onset.levelHz;
  const values = blockMeans(edges, index, fallAt);
  const addedMw = [0, 0];
  onset.inputsMw.forEach((baseMw, input) => {
    const addedAt = (sample: number): number => history.inputsMw[sample][input] - baseMw;
    values.push(...blockMeans(edges, index - 1, addedAt));
    for (const block of [0, 1])
      addedMw[block] += meanOver(index - coarseEdges[block + 1], index - 1 - coarseEdges[block], addedAt);
  });
  const [fall, slope, oldSlope, ...voltages] = summarise(dictionary, moment).map((value, at) =>
    Math.max(ranges[at][0], Math.min(ranges[at][1], value)),
  );
  const products = [
    fall * fall,
    fall * slope,
    slope * slope,
    slope * oldSlope,
    oldSlope * oldSlope,
    addedMw[0] * slope,
  ];
  const terms = [1, ...blockMeans(coarseEdges, index, fallAt), ...addedMw, ...voltages, ...products];
  // The last age has no terms, so an event may outlast every recording.
  for (const weight of weighAges(ages, ageSteps).slice(0, -1))
    for (const term of terms) values.push(weight * term);
  return values;
}
