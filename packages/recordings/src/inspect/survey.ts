import { InputError } from "@drefc/files";
import type { Channel } from "../columns/channel.js";
import { roleOf } from "../columns/roles.js";
import type { ReadOptions } from "../options.js";
import { type Remarks, tidy } from "../remarks.js";
import { createPlausibilityCheck } from "../signals/plausibility.js";
import { scaleFrequency } from "../signals/frequency-unit.js";
import {
  createMeter,
  describeDead,
  describeLeap,
  describeMissing,
  describeStartUp,
  type Meter,
  startUpOf,
  type Wiring,
} from "../signals/meter.js";
import type { Selection } from "../signals/selection.js";
import { firstTimeOf, LINE, rowsFrom, type Segment, TIME, VALUES } from "../signals/segment.js";
import { TIME_SLACK_SECONDS, timeGoesBack } from "../signals/time-order.js";
import { placeIn } from "../source.js";
import type { FrequencyChoice } from "./choose-frequency.js";
import { FallFinder } from "./fall-finder.js";
import type { Gap, InspectionListener } from "./inspection.js";
import type { Rate } from "./rate.js";
import { Trace } from "./trace.js";

const MOST_GAPS = 20;
/** The step at which falls are looked for, as in a study with default settings. */
const DETECTION_STEP_SECONDS = 0.1;

/** What is known of one event. Frequencies are in per unit where the nominal frequency is unknown. */
export interface EventSurvey {
  readonly id: string | undefined;
  /** The time in the file from which the event's own times count. */
  readonly zeroSeconds: number;
  readonly startSeconds: number;
  readonly meter: Meter | undefined;
  readonly checkRow: ReturnType<typeof createPlausibilityCheck>;
  /** When its start-up ends, if it has one. */
  readonly restSeconds: number;
  readonly falls: FallFinder | undefined;
  readonly trace: Trace;
  endSeconds: number;
  /** The time of the latest reading. */
  readingSeconds: number;
  nadir: number;
  nadirSeconds: number;
  dead: boolean;
}

/** Goes through the rows of a file, and gathers its gaps and the course of its frequency. */
export class Survey {
  readonly gaps: Gap[] = [];
  gapCount: number = 0;
  repeatedStamps: number = 0;
  peak: number = -Infinity;
  final: number = NaN;
  /** What the user must answer, if the values contradict the frequency's unit. */
  question: string | undefined;
  listener: InspectionListener | undefined;
  readonly nominalHz: number | undefined;
  readonly #wiring: Wiring;

  constructor(
    readonly selection: Selection,
    readonly rate: Rate,
    choice: FrequencyChoice,
    { deadVoltagePu }: ReadOptions,
    isOnClock: (channel: Channel) => boolean,
    readonly remarks: Remarks,
  ) {
    const { source, channels } = selection;
    this.nominalHz = choice[0]?.reading.nominalHz;
    this.#wiring = {
      nominalHz: this.nominalHz ?? 1,
      frequency: choice.map((column) =>
        scaleFrequency(
          column,
          column.reading,
          VALUES + channels.indexOf(column.channel),
          placeIn(source, undefined, column.channel),
          remarks,
        ),
      ),
      voltages: [],
      watchedSlots: channels.flatMap((channel, k) =>
        roleOf(channel) === "voltage" && isOnClock(channel) ? [VALUES + k] : [],
      ),
      deadVoltagePu,
    };
  }

  /** Starts on an event, from its first segment. */
  open(segment: Segment): EventSurvey {
    const { selection, nominalHz, rate } = this;
    const wiring = this.#wiring;
    const zeroSeconds = selection.clock.absolute ? firstTimeOf(segment) : 0;
    const startSeconds = firstTimeOf(segment) - zeroSeconds;
    const stepSeconds =
      rate.stepSeconds > 1.04 * DETECTION_STEP_SECONDS ? rate.stepSeconds : DETECTION_STEP_SECONDS;
    const fromZero = rate.stepSeconds < 0.6 * stepSeconds;
    const startUp = wiring.frequency.length > 0 ? startUpOf(wiring, segment) : undefined;
    const restSeconds = (startUp?.endSeconds ?? -Infinity) - zeroSeconds;
    if (startUp)
      this.remarks.warn(
        "start-up",
        describeStartUp(placeIn(selection.source, segment.data[LINE]), startUp, restSeconds),
      );
    return {
      id: segment.id,
      restSeconds,
      checkRow: createPlausibilityCheck(selection, wiring.frequency, wiring.nominalHz, this.remarks),
      zeroSeconds,
      startSeconds,
      meter:
        wiring.frequency.length > 0
          ? createMeter(wiring, startUp ? rowsFrom(segment, startUp.endSeconds) : segment)
          : undefined,
      falls: nominalHz === undefined ? undefined : new FallFinder({ nominalHz, stepSeconds }, fromZero),
      trace: new Trace(startSeconds, rate.stepSeconds || 1),
      endSeconds: -Infinity,
      readingSeconds: NaN,
      nadir: Infinity,
      nadirSeconds: NaN,
      dead: false,
    };
  }

  add(event: EventSurvey, { data, rows, width, faults }: Segment): void {
    const fault = faults.find(
      ({ slot }) => slot === undefined || this.#wiring.frequency.some((used) => used.slot === slot),
    );
    if (fault) throw new InputError(fault.message);
    for (let at = 0; at < rows * width; at += width) {
      const time = data[at + TIME] - event.zeroSeconds;
      const back = event.endSeconds - time;
      if (back > TIME_SLACK_SECONDS)
        throw new InputError(timeGoesBack(this.selection, data[at + LINE], back));
      if (back >= 0) this.repeatedStamps++;
      else event.endSeconds = time;
      const implausible = this.question === undefined ? event.checkRow(data, at) : undefined;
      if (implausible?.about === "time") throw new InputError(implausible.message);
      this.question ??= implausible?.message;
      if (time < event.restSeconds || this.question !== undefined) continue;
      const state = event.meter?.read(data, at) ?? "reading";
      if (state === "reading") this.#addReading(event, event.endSeconds, data[at + LINE]);
      else this.#skip(event, state, data, at);
      const slot = state === "reading" ? event.meter?.leapSlot : undefined;
      if (slot !== undefined)
        this.remarks.warn("leap", describeLeap(this.#placeOf(data[at + LINE], slot), data[at + slot]));
    }
  }

  #addReading(event: EventSurvey, time: number, line: number): void {
    if (time - event.readingSeconds > this.rate.gapSeconds && this.gapCount++ < MOST_GAPS) {
      this.gaps.push({
        event: event.id ?? null,
        line,
        fromSeconds: tidy(event.readingSeconds),
        toSeconds: tidy(time),
      });
    }
    event.readingSeconds = time;
    event.dead = false;
    if (!event.meter) return;
    const value = event.meter.values[0];
    if (value < event.nadir) [event.nadir, event.nadirSeconds] = [value, time];
    if (value > this.peak) this.peak = value;
    this.final = value;
    event.trace.add(time, value);
    event.falls?.push(time, value);
    this.listener?.reading?.(event.id, time, value);
  }

  #placeOf(line: number, slot: number): string {
    return placeIn(this.selection.source, line, this.selection.channels[slot - VALUES]);
  }

  #skip(event: EventSurvey, state: "dead" | number, data: Float64Array, at: number): void {
    const line = data[at + LINE];
    if (state !== "dead")
      this.remarks.warn("missing", describeMissing(this.#placeOf(line, state), data[at + state]));
    else if (!event.dead)
      this.remarks.warn("dead", describeDead(placeIn(this.selection.source, line), event.endSeconds));
    event.dead ||= state === "dead";
  }
}
