import { basename } from "node:path";
import { InputError, writeFileAtomic } from "@drefc/files";
import { inspectRecording, readEpisodes, type ReadOptions } from "@drefc/recordings";

const [STEP_SECONDS, TRIP_SAMPLE] = [0.1, 10];
/** A fall that is first seen this soon after 1 s is that of a trip at 1 s. */
const SHOWS_WITHIN_SECONDS = 0.35;
/** An error within this share of the fall is as close as two simulators usually come. */
const CLOSE_SHARE = 0.05;

/** A frequency every 0.1 s from 0, with a trip at 1 s. */
interface Trace {
  readonly timeSeconds: readonly number[];
  readonly frequencyHz: readonly number[];
}

/** A simulated trip against another result. Errors are ours less the reference's, over the time that both have. */
export interface TraceComparison {
  readonly path: string;
  /** The reference at the times of the trace, as far as it goes. */
  readonly referenceHz: readonly number[];
  /** The time in its file that is taken as the trip's. */
  readonly eventSeconds: number;
  /** What was added to it, so that both start from the same frequency. */
  readonly offsetHz: number;
  readonly nadirHz: number;
  readonly nadirSeconds: number;
  /** How far it falls. */
  readonly depthHz: number;
  readonly nadirErrorHz: number;
  readonly nadirErrorSeconds: number;
  /** From the trip on. */
  readonly rmsErrorHz: number;
  readonly warnings: readonly string[];
}

/**
 * Compares a trace with a recording in any form that `inspect` reads.
 *
 * @param options `eventSeconds` is the time of the trip in the recording. Default: 1 s, unless its fall begins elsewhere.
 */
export async function compareTrace(
  { timeSeconds, frequencyHz }: Trace,
  path: string,
  options: ReadOptions & { readonly nominalHz: number; readonly eventSeconds?: number },
): Promise<TraceComparison> {
  const { eventSeconds: given, ...reading } = options;
  const seen = await inspectRecording(path, reading);
  if (seen.question) throw new InputError(seen.question);
  if (seen.frequencyColumns.length === 0 || seen.events > 1) {
    throw new InputError(
      `${path} must hold the frequency through one trip. Give such a file, or choose from it with columns.frequency or format.where.`,
    );
  }
  const onset = seen.disturbance?.onsetSeconds;
  if (given === undefined && onset === undefined && seen.absoluteTime) {
    throw new InputError(
      `${path} shows no clear fall. Give the time of the trip with --event-seconds, counted from its first row.`,
    );
  }
  const isOurs = onset === undefined || (!seen.absoluteTime && Math.abs(onset - 1) <= SHOWS_WITHIN_SECONDS);
  const eventSeconds = given ?? (isOurs ? 1 : onset);
  const { outcomes, warnings } = await readEpisodes([path], {
    ...reading,
    columns: {
      ...reading.columns,
      frequency: reading.columns?.frequency ?? [...seen.frequencyColumns],
      voltages: [],
    },
    stepSeconds: STEP_SECONDS,
    actAfterSeconds: STEP_SECONDS,
    eventAtSeconds: eventSeconds,
    beforeSeconds: 1,
    afterSeconds: timeSeconds[timeSeconds.length - 1],
    maxGapSeconds: Math.max(0.5, 4 * (seen.stepSeconds ?? 0)),
  });
  const [outcome] = outcomes;
  if (outcome.status !== "read") throw new InputError(outcome.message);
  const { eventIndex, frequencyHz: read } = outcome.episode;
  const before = read.slice(0, Math.max(eventIndex, 1));
  const offsetHz = frequencyHz[0] - before.reduce((sum, hz) => sum + hz) / before.length;
  const referenceHz = frequencyHz
    .slice(0, read.length - eventIndex + TRIP_SAMPLE)
    .map((_, sample) => read[Math.max(0, sample - TRIP_SAMPLE + eventIndex)] + offsetHz);
  const lowest = (values: readonly number[]): number =>
    referenceHz.reduce(
      (best, _, sample) => (sample > TRIP_SAMPLE && values[sample] < values[best] ? sample : best),
      TRIP_SAMPLE,
    );
  const [theirs, ours] = [lowest(referenceHz), lowest(frequencyHz)];
  const errors = referenceHz.map((hz, sample) => frequencyHz[sample] - hz).slice(TRIP_SAMPLE);
  const depthHz = frequencyHz[0] - referenceHz[theirs];
  if (!(depthHz > 1e-6))
    throw new InputError(
      `${path} does not fall after ${eventSeconds} s. Check its column, and give the time of the trip with --event-seconds.`,
    );
  const cut =
    theirs === referenceHz.length - 1
      ? [`${path} still falls where the comparison ends, so its nadir may come later.`]
      : [];
  return {
    path,
    referenceHz,
    eventSeconds,
    offsetHz,
    nadirHz: referenceHz[theirs],
    nadirSeconds: timeSeconds[theirs],
    depthHz,
    nadirErrorHz: frequencyHz[ours] - referenceHz[theirs],
    nadirErrorSeconds: Math.round(ours - theirs) / 10,
    rmsErrorHz: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
    warnings: [...warnings, ...cut],
  };
}

/** A comparison in words, as labelled facts. */
export function describeComparison(comparison: TraceComparison): [label: string, text: string][] {
  const { path, eventSeconds, offsetHz, nadirHz, nadirSeconds, depthHz, nadirErrorHz, nadirErrorSeconds } =
    comparison;
  const size = (hz: number): string =>
    `${(1000 * Math.abs(hz)).toFixed(1)} mHz, or ${((100 * Math.abs(hz)) / depthHz).toFixed(1)} % of the fall`;
  const moved =
    Math.abs(offsetHz) >= 5e-5
      ? `, moved by ${(1000 * offsetHz).toFixed(1)} mHz to start where ours does`
      : "";
  return [
    ["Reference", `${basename(path)}, with its trip at ${eventSeconds} s${moved}`],
    ["Its nadir", `${nadirHz.toFixed(4)} Hz at ${nadirSeconds} s`],
    ["Error in the nadir", `${size(nadirErrorHz)}; ours is ${nadirErrorHz > 0 ? "higher" : "lower"}`],
    [
      "Error in its time",
      nadirErrorSeconds === 0
        ? "0 s"
        : `${Math.abs(nadirErrorSeconds)} s; ours is ${nadirErrorSeconds > 0 ? "later" : "earlier"}`,
    ],
    ["RMS error", size(comparison.rmsErrorHz)],
  ];
}

/** Writes a page with the two traces on one chart, and their errors. */
export async function writeOverlay(
  path: string,
  title: string,
  trace: Trace,
  comparison: TraceComparison,
): Promise<void> {
  const { renderReport } = await import("@drefc/report");
  const { referenceHz, depthHz, nadirErrorHz, rmsErrorHz, warnings } = comparison;
  const close = Math.max(Math.abs(nadirErrorHz), rmsErrorHz) <= CLOSE_SHARE * depthHz;
  const text = `The simulation is ${close ? "" : "not "}within 5 % of the reference’s fall, in the nadir and in RMS.`;
  const marks = [
    { type: "line", label: "DREFC", x: trace.timeSeconds, y: trace.frequencyHz },
    {
      type: "line",
      label: basename(comparison.path),
      x: trace.timeSeconds.slice(0, referenceHz.length),
      y: referenceHz,
      dash: "dashed",
    },
  ] as const;
  const chart = {
    type: "chart",
    title: "Frequency",
    x: { label: "Time (s)" },
    y: { label: "Frequency (Hz)" },
    marks,
  } as const;
  const sections = [
    {
      heading: "The two traces",
      blocks: [chart, { type: "facts", facts: describeComparison(comparison) } as const],
    },
  ];
  await writeFileAtomic(
    path,
    renderReport({ title, verdict: { tone: close ? "good" : "caution", text, details: warnings }, sections }),
  );
}
