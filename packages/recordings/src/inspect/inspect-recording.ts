import { isInputError } from "@drefc/files";
import { checkOptions } from "../check-options.js";
import { textChannels } from "../columns/numeric.js";
import type { Role } from "../columns/roles.js";
import { withSource } from "../open-source.js";
import type { ReadOptions } from "../options.js";
import { createRemarks, type Remarks, tidy } from "../remarks.js";
import { findEventColumn } from "../signals/event-column.js";
import { readSegments, type Selection } from "../signals/read-segments.js";
import type { Segment } from "../signals/segment.js";
import { placeIn, type Source } from "../source.js";
import { formatEpoch } from "../time/date-time.js";
import { findClock } from "../time/find-clock.js";
import { createChannelRanges } from "./channel-ranges.js";
import { chooseFrequency, type FrequencyChoice } from "./choose-frequency.js";
import type { Inspection } from "./inspection.js";
import { rateOf } from "./rate.js";
import { type EventSurvey, Survey } from "./survey.js";

/**
 * Says how a file of any form is read, in one pass and in bounded memory. Where the frequency cannot be read
 * without an answer from the user, the rest is still reported, and `question` asks for it.
 *
 * @example
 * const { rows, nominalHz, nadirHz } = await inspectRecording("2019-08-09.csv"); // 601, 50, 48.787
 */
export async function inspectRecording(path: string, options: ReadOptions = {}): Promise<Inspection> {
  checkOptions("inspection", options);
  const remarks = createRemarks();
  const facts = await withSource(path, options.format ?? {}, remarks, (source) =>
    inspectSource(select(source, options, remarks), options, remarks),
  );
  return { ...facts, notes: remarks.notes(), warnings: remarks.warnings() };
}

function select(source: Source, options: ReadOptions, remarks: Remarks): Selection {
  const clock = findClock(source, options, remarks);
  const event = findEventColumn(source, options.columns?.event, remarks);
  const others = new Set([...clock.channels, event?.channel, ...textChannels(source)]);
  return { source, clock, event, channels: source.channels.filter((channel) => !others.has(channel)) };
}

function startSurvey(
  selection: Selection,
  first: Segment,
  options: ReadOptions,
  remarks: Remarks,
): { survey: Survey; choice: FrequencyChoice; question: string | null } {
  let choice: FrequencyChoice = [];
  let question: string | null = null;
  try {
    choice = chooseFrequency(selection, first, options, remarks);
  } catch (error) {
    if (!isInputError(error)) throw error;
    question = error.message;
  }
  return { survey: new Survey(selection, rateOf(first), choice, options, remarks), choice, question };
}

async function inspectSource(
  selection: Selection,
  options: ReadOptions,
  remarks: Remarks,
): Promise<Omit<Inspection, "notes" | "warnings">> {
  const ranges = createChannelRanges(selection);
  const open = new Map<string | undefined, EventSurvey>();
  const onsets = { count: 0, earliestSeconds: Infinity, latestSeconds: -Infinity };
  let started: ReturnType<typeof startSurvey> | undefined;
  let lowest: EventSurvey | undefined;
  let [rows, events] = [0, 0];
  for await (const segment of readSegments(selection, remarks)) {
    started ??= startSurvey(selection, segment, options, remarks);
    const event = open.get(segment.id) ?? started.survey.open(segment);
    ranges.add(segment, event.zeroSeconds, !open.has(segment.id));
    started.survey.add(event, segment);
    rows += segment.rows;
    open.set(segment.id, event);
    if (!segment.last) continue;
    open.delete(segment.id);
    events++;
    if (!lowest || event.nadir < lowest.nadir) lowest = event;
    const onset = event.falls?.first?.onsetSeconds;
    if (onset === undefined) continue;
    onsets.count++;
    onsets.earliestSeconds = Math.min(onsets.earliestSeconds, tidy(onset));
    onsets.latestSeconds = Math.max(onsets.latestSeconds, tidy(onset));
  }
  // A file with no rows has been refused by now.
  const { survey, choice, question } = started as NonNullable<typeof started>;
  const shown = lowest as EventSurvey;
  const { source, clock } = selection;
  const eventChannel = shown.id === undefined ? undefined : selection.event?.channel;
  const roles = new Map<number, Role>(clock.channels.map(({ index }) => [index, "time"]));
  if (eventChannel) roles.set(eventChannel.index, "event");
  const constant = choice.length > 0 && rows > 1 && shown.nadir === survey.peak;
  if (constant) {
    remarks.warn(
      "constant",
      `${placeIn(source, undefined, choice[0].channel)} is constant, as a rated frequency is, so the file has no frequency channel. Export the measured one.`,
    );
  }
  const used = constant ? [] : choice;
  for (const { channel } of choice) roles.set(channel.index, constant ? "rated frequency" : "frequency");
  const epochSeconds = clock.epochSeconds();
  const dateOf = (seconds: number): string | null =>
    (epochSeconds === undefined ? undefined : formatEpoch(epochSeconds, shown.zeroSeconds + seconds)) ?? null;
  const { stepSeconds, even } = survey.rate;
  return {
    file: source.path,
    form: source.form,
    rows,
    events,
    channels: ranges.summaries(roles),
    eventColumn: eventChannel ? eventChannel.index + 1 : null,
    timeColumns: clock.channels.map(({ index }) => index + 1),
    frequencyColumns: used.map(({ channel }) => channel.index + 1),
    timeReading: clock.reading,
    absoluteTime: clock.absolute,
    startTime: dateOf(shown.startSeconds),
    startSeconds: tidy(shown.startSeconds),
    endSeconds: tidy(shown.endSeconds),
    triggerSeconds:
      source.ownTime?.triggerSeconds === undefined ? null : Number(source.ownTime.triggerSeconds.toFixed(9)),
    stepSeconds: stepSeconds || null,
    samplesPerSecond: tidy(1 / stepSeconds, 6) || null,
    evenSteps: even,
    repeatedStamps: survey.repeatedStamps,
    gapCount: survey.gapCount,
    gaps: survey.gaps,
    frequencyUnit: used[0]?.reading.unit ?? null,
    deviation: used[0]?.reading.deviation ?? false,
    nominalHz: survey.nominalHz ?? options.nominalHz ?? source.nominalHz ?? null,
    ...describeFrequency(survey, used.length > 0 && shown.nadir < Infinity ? shown : undefined, dateOf),
    onsets: onsets.count > 0 ? onsets : null,
    question,
  };
}

type FrequencyFacts = Pick<
  Inspection,
  | "nadirHz"
  | "peakHz"
  | "finalHz"
  | "nadirPu"
  | "peakPu"
  | "nadirEvent"
  | "nadirSeconds"
  | "nadirTime"
  | "disturbance"
  | "trace"
>;

function describeFrequency(
  { nominalHz, peak, final }: Survey,
  lowest: EventSurvey | undefined,
  dateOf: (seconds: number) => string | null,
): FrequencyFacts {
  const hertz = (value: number | undefined): number | null =>
    lowest && nominalHz ? tidy(value as number, 14) : null;
  const perUnit = (value: number | undefined): number | null =>
    lowest ? tidy((value as number) / (nominalHz ?? 1), 14) : null;
  const fall = lowest?.falls?.deepest;
  return {
    nadirHz: hertz(lowest?.nadir),
    peakHz: hertz(peak),
    finalHz: hertz(final),
    nadirPu: perUnit(lowest?.nadir),
    peakPu: perUnit(peak),
    nadirEvent: lowest?.id ?? null,
    nadirSeconds: lowest ? tidy(lowest.nadirSeconds) : null,
    nadirTime: lowest ? dateOf(lowest.nadirSeconds) : null,
    disturbance: fall
      ? {
          onsetSeconds: tidy(fall.onsetSeconds),
          onsetTime: dateOf(fall.onsetSeconds),
          rocofHzPerSecond: tidy(fall.rocofHzPerSecond, 6),
        }
      : null,
    trace: lowest?.trace.summary() ?? null,
  };
}
