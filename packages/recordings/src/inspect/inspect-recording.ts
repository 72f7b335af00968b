import { isInputError } from "@drefc/files";
import { attempt } from "../attempt.js";
import { checkOptions } from "../check-options.js";
import type { Channel } from "../columns/channel.js";
import { textChannels } from "../columns/numeric.js";
import { type Role, roleOf } from "../columns/roles.js";
import { withSource } from "../open-source.js";
import type { ReadOptions } from "../options.js";
import { createRemarks, formatSeconds, type Remarks, tidy } from "../remarks.js";
import { findEventColumn } from "../signals/event-column.js";
import { findFrequencyColumns } from "../signals/frequency-columns.js";
import { describeUnit, isPerUnit } from "../signals/frequency-unit.js";
import { readSegments } from "../signals/read-segments.js";
import type { Segment } from "../signals/segment.js";
import type { Selection } from "../signals/selection.js";
import { checkSeries } from "../signals/series.js";
import { placeIn, type Source } from "../source.js";
import { formatEpoch } from "../time/date-time.js";
import { checkSameTime, findClock, type Timing } from "../time/find-clock.js";
import { createChannelRanges } from "./channel-ranges.js";
import { chooseFrequency, type FrequencyChoice } from "./choose-frequency.js";
import type { Inspection, InspectionListener } from "./inspection.js";
import { rateOf } from "./rate.js";
import { type EventSurvey, Survey } from "./survey.js";

/** Few grids outlast a deeper fall. */
const DEEP_SHARE = 0.04;
const SHORTEST_FALL = { seconds: 0.2, share: 0.002 };

/**
 * Says how a file of any form is read, in one pass and in bounded memory. Where the frequency cannot be read
 * without an answer from the user, the rest is still reported, and `question` asks for it.
 *
 * @example
 * const { rows, nominalHz, nadirHz } = await inspectRecording("2019-08-09.csv"); // 601, 50, 48.787
 */
export async function inspectRecording(
  path: string,
  options: ReadOptions = {},
  listener: InspectionListener = {},
): Promise<Inspection> {
  checkOptions("inspection", options);
  const remarks = createRemarks();
  const facts = await withSource(path, options.format ?? {}, remarks, (source) =>
    inspectSource(select(source, options, remarks), options, remarks, listener),
  );
  return { ...facts, notes: remarks.notes(), warnings: remarks.warnings() };
}

type TimedSelection = Selection & Timing;

function select(source: Source, options: ReadOptions, remarks: Remarks): TimedSelection {
  const frequency = likelyFrequency(source, options);
  const timing = findClock(source, options, frequency, remarks);
  const series = checkSeries(
    source,
    timing,
    findEventColumn(source, options.columns?.event, remarks),
    remarks,
  );
  const { event } = series;
  const others = new Set([...timing.clock.channels, event?.channel, ...textChannels(source)]);
  const channels = source.channels.filter((channel) => !others.has(channel));
  return { ...timing, source, event, series, frequency, channels };
}

/** The channel whose time is read, as far as the options and the names tell before any values. */
function likelyFrequency(source: Source, { columns, units }: ReadOptions): Channel | undefined {
  const given = columns?.frequency;
  if (given !== undefined) return attempt(() => findFrequencyColumns(source, given, units)[0].channel);
  const timed = source.channels.filter(({ timeIndex }) => timeIndex !== undefined);
  return [timed, source.channels]
    .flatMap((channels) =>
      ["frequency", "speed"].map((role) => channels.find((channel) => roleOf(channel) === role)),
    )
    .find(Boolean);
}

function startSurvey(
  selection: TimedSelection,
  first: Segment,
  options: ReadOptions,
  remarks: Remarks,
): { survey: Survey; choice: FrequencyChoice; question: string | null } {
  let choice: FrequencyChoice = [];
  let question: string | null = null;
  const isOnClock = (channel: Channel): boolean => !selection.otherTimeOf(channel);
  try {
    const chosen = chooseFrequency(selection, first, options, isOnClock, remarks);
    const channels = chosen.map(({ channel }) => channel);
    checkSameTime(selection.source, selection, channels, options.columns?.time !== undefined, remarks);
    choice = chosen;
  } catch (error) {
    if (!isInputError(error)) throw error;
    question = error.message;
  }
  return {
    survey: new Survey(selection, rateOf(first), choice, options, isOnClock, remarks),
    choice,
    question,
  };
}

async function inspectSource(
  selection: TimedSelection,
  options: ReadOptions,
  remarks: Remarks,
  listener: InspectionListener,
): Promise<Omit<Inspection, "notes" | "warnings">> {
  const ranges = createChannelRanges(selection);
  const open = new Map<string | undefined, EventSurvey>();
  const onsets = { count: 0, earliestSeconds: Infinity, latestSeconds: -Infinity };
  let started: ReturnType<typeof startSurvey> | undefined;
  let lowest: EventSurvey | undefined;
  const eventIds: string[] = [];
  let [rows, events] = [0, 0];
  for await (const segment of readSegments(selection, remarks)) {
    started ??= startSurvey(selection, segment, options, remarks);
    started.survey.listener = listener;
    const event = open.get(segment.id) ?? started.survey.open(segment);
    ranges.add(segment, event.zeroSeconds, !open.has(segment.id));
    started.survey.add(event, segment);
    rows += segment.rows;
    open.set(segment.id, event);
    if (!segment.last) continue;
    open.delete(segment.id);
    events++;
    if (event.id !== undefined) eventIds.push(event.id);
    if (!lowest || event.nadir < lowest.nadir) lowest = event;
    const onset = event.falls?.deepest?.onsetSeconds;
    listener.end?.(event.id, onset);
    if (onset === undefined) continue;
    onsets.count++;
    onsets.earliestSeconds = Math.min(onsets.earliestSeconds, tidy(onset));
    onsets.latestSeconds = Math.max(onsets.latestSeconds, tidy(onset));
  }
  // A file with no rows has been refused by now.
  const { survey, ...first } = started as NonNullable<typeof started>;
  const question = first.question ?? survey.question ?? null;
  const choice = question === null ? first.choice : [];
  const shown = lowest as EventSurvey;
  const { source, clock } = selection;
  const eventChannel = shown.id === undefined ? undefined : selection.event?.channel;
  const roles = new Map<number, Role | null>(clock.channels.map(({ index }) => [index, "time"]));
  // What another run or recorder measured is of no use with this frequency.
  for (const channel of selection.channels) {
    const role = roleOf(channel);
    if (role !== "frequency" && role !== "speed" && role !== "time" && selection.otherTimeOf(channel))
      roles.set(channel.index, null);
  }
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
  if (used.length > 0) checkPace(selection, survey, shown, remarks);
  const [depth, [main]] = [1 - shown.nadir / (survey.nominalHz ?? 1), used];
  if (main?.reading.deviation && isPerUnit(main.reading) && !main.confirmed && depth > DEEP_SHARE) {
    remarks.warn(
      "deep",
      `${placeIn(source, undefined, main.channel)} is read as ${describeUnit(main.reading)}, by its name, which makes a fall of ${tidy(100 * depth, 2)} %. Set units.frequency to confirm or change that.`,
    );
  }
  const epochSeconds = clock.epochSeconds();
  const dateOf = (seconds: number): string | null =>
    (epochSeconds === undefined ? undefined : formatEpoch(epochSeconds, shown.zeroSeconds + seconds)) ?? null;
  const { stepSeconds, even } = survey.rate;
  return {
    file: source.path,
    form: source.form,
    rows,
    events,
    eventIds,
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
    onsets: onsets.count > 0 && question === null ? onsets : null,
    question,
  };
}

/** Warns of a fall that is too quick for any grid, as when times in seconds are read as milliseconds. */
function checkPace(
  { source, clock }: Selection,
  { peak }: Survey,
  event: EventSurvey,
  remarks: Remarks,
): void {
  const seconds = event.endSeconds - event.startSeconds;
  if (
    source.ownTime ||
    !(seconds < SHORTEST_FALL.seconds && event.nadir < (1 - SHORTEST_FALL.share) * peak) ||
    clock.absolute ||
    clock.reading === "in s"
  )
    return;
  remarks.warn(
    "pace",
    `${placeIn(source, undefined, clock.channels[0])}: read ${clock.reading}, the whole event takes ${formatSeconds(seconds)}, which is too fast for a grid. Check units.time.`,
  );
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
