import { ON_GRID_STEPS } from "@drefc/stream";
import { formatSeconds as seconds, type Remarks } from "../remarks.js";
import {
  describeDead,
  describeLeap,
  describeMissing,
  describeStartUp,
  type Meter,
} from "../signals/meter.js";
import { LINE, type Segment, TIME, VALUES } from "../signals/segment.js";
import { TIME_SLACK_SECONDS, timeGoesBack } from "../signals/time-order.js";
import { placeIn } from "../source.js";
import type { RecordedEpisode, EpisodeOptions, Failure } from "./episode.js";
import { Pace } from "./pace.js";
import type { Plan } from "./plan.js";
import { Repairs } from "./repairs.js";
import { type EpisodeStart, startEpisode } from "./start-episode.js";
import type { Track } from "./track.js";

/** Reads the rows of one event in order, so that no row can change a sample at or before the decision that precedes it. */
export class EpisodeReader {
  readonly #meter: Meter;
  readonly #checkRow: EpisodeStart["checkRow"];
  readonly #restSeconds: number;
  readonly #track: Track;
  readonly #pace: Pace;
  readonly #zeroSeconds: number;
  #rowSeconds = -Infinity;
  #inputsMw: readonly number[] | undefined;
  #failure: Failure | undefined;
  #ended = false;
  #dead = false;
  #longGap: { message: string; endSeconds: number } | undefined;
  readonly #repairs = new Repairs();

  constructor(
    readonly plan: Plan,
    readonly options: EpisodeOptions,
    readonly place: string,
    first: Segment,
    stepSeconds: number,
    readonly remarks: Remarks,
  ) {
    const { meter, checkRow, track, zeroSeconds, startUp } = startEpisode(
      plan,
      first,
      options,
      stepSeconds,
      remarks,
    );
    this.#meter = meter;
    this.#checkRow = checkRow;
    this.#track = track;
    this.#zeroSeconds = zeroSeconds;
    this.#restSeconds = (startUp?.endSeconds ?? -Infinity) - zeroSeconds;
    if (startUp) remarks.warn("start-up", describeStartUp(place, startUp, this.#restSeconds));
    this.#pace = new Pace(stepSeconds, options.maxGapSeconds);
  }

  push({ data, rows, width, faults }: Segment): void {
    const relevant = new Map(
      faults
        .filter(({ slot = 0 }) => slot < this.plan.firstSpareSlot)
        .map(({ row, message }) => [row, message]),
    );
    for (let row = 0; row < rows && !this.#failure; row++) {
      const at = row * width;
      const time = data[at + TIME] - this.#zeroSeconds;
      const back = this.#rowSeconds - time;
      if (time > this.#rowSeconds || back > TIME_SLACK_SECONDS) this.#rowSeconds = time;
      if (back > TIME_SLACK_SECONDS || Number.isNaN(time)) {
        this.#meetDisorder(back > 0 ? timeGoesBack(this.plan, data[at + LINE], back) : relevant.get(row));
        continue;
      }
      if (!this.#over()) this.#passDecision(time);
      if (this.#over() || this.#failure) continue;
      const fault = (relevant.size > 0 ? relevant.get(row) : undefined) ?? this.#checkRow(data, at)?.message;
      if (fault) this.#failure = { status: "faulty", message: fault };
      else if (time >= this.#restSeconds) this.#readRow(data, at, time);
    }
  }

  /** The episode, or why there is none. */
  finish(id: string): RecordedEpisode | Failure {
    const track = this.#track;
    if (!this.#failure && !track.complete) this.#passDecision(Infinity);
    const failure = this.#failure ?? this.#checkCover();
    if (failure) return failure;
    const { firstIndex, eventIndex = 0, decisionIndex = 0, span, grid } = track;
    const startSeconds = track.secondsAt(firstIndex);
    this.#repairs.report(startSeconds, this.remarks);
    if (decisionIndex > eventIndex + span.toDecision) {
      this.remarks.warn(
        "late",
        `${this.place}: the event is detected only ${seconds((decisionIndex - eventIndex) * grid.stepSeconds)} after its start, so the decision is that late. Lower the thresholds in detection, or set eventAtSeconds.`,
      );
    }
    if (
      track.detecting &&
      this.#rowSeconds > track.secondsAt(eventIndex) + (this.options.afterSeconds ?? 120) + 60
    ) {
      this.remarks.warn(
        "rest",
        `${this.place}: only the first event, at ${seconds(track.secondsAt(eventIndex))}, is read, though the recording goes on to ${seconds(this.#rowSeconds)}. For another, set eventAtSeconds or cut the file.`,
      );
    }
    const indices = { eventIndex: eventIndex - firstIndex, decisionIndex: decisionIndex - firstIndex };
    return {
      id,
      place: this.place,
      startSeconds,
      stepSeconds: grid.stepSeconds,
      ...indices,
      ...track.series(),
    };
  }

  #over(): boolean {
    return this.#ended || this.#track.complete;
  }

  /** A row without a usable time. It may hide further events, so it is always reported. */
  #meetDisorder(message: string | undefined): void {
    if (message === undefined) return;
    const { untilDecision } = this.options;
    if (untilDecision && !this.#over()) this.#passDecision(Infinity);
    if (untilDecision && this.#over())
      this.remarks.warn("after", `${message} It comes after the moment of decision, and is ignored.`);
    else this.#failure = { status: "faulty", message };
  }

  /** Before a row from after the decision is read, the samples up to the decision are made from the past alone. */
  #passDecision(nextSeconds: number): void {
    const track = this.#track;
    if (track.decisionIndex === undefined || track.latestIndex >= track.decisionIndex) return;
    const decisionSeconds = track.secondsAt(track.decisionIndex);
    if (nextSeconds <= decisionSeconds + ON_GRID_STEPS * track.grid.stepSeconds) return;
    const bridged =
      !this.options.untilDecision && nextSeconds - this.#pace.latestSeconds <= this.#pace.maxGapSeconds;
    if (bridged || this.#pace.reaches(decisionSeconds)) track.extendTo(decisionSeconds);
    else if (this.options.untilDecision && nextSeconds < Infinity) this.#ended = true;
  }

  #readRow(data: Float64Array, at: number, time: number): void {
    const { source, channels } = this.plan;
    const line = data[at + LINE];
    this.#readInputs(data, at, time);
    const state = this.#meter.read(data, at);
    if (state === "dead") {
      if (!this.#dead) this.#repair("dead", time, () => describeDead(placeIn(source, line), time));
      this.#dead = true;
    } else if (state !== "reading") {
      this.#repair("missing", time, () =>
        describeMissing(placeIn(source, line, channels[state - VALUES]), data[at + state]),
      );
    } else if (this.#admit(time, line)) {
      const slot = this.#meter.leapSlot;
      if (slot !== undefined)
        this.#repair("leap", time, () =>
          describeLeap(placeIn(source, line, channels[slot - VALUES]), data[at + slot]),
        );
      this.#dead = false;
      this.#track.push(time, this.#meter.values);
    }
  }

  /** Judges the time since the last reading. */
  #admit(time: number, line: number): boolean {
    const [track, pace] = [this.#track, this.#pace];
    const from = pace.latestSeconds;
    const decided = track.latestIndex >= (track.decisionIndex ?? Infinity);
    const verdict = pace.next(time, decided);
    if (verdict === "usual") return true;
    const gap = `${this.place}, ${this.plan.source.rowName} ${line}: a gap with no reading from ${seconds(from)} to ${seconds(time)}`;
    if (verdict === "short gap") {
      this.#repair("gap", time, () => `${gap} is bridged by a straight line.`);
      return true;
    }
    const message = `${gap} is longer than the ${seconds(pace.maxGapSeconds)} that are bridged. Leave the event out, or raise maxGapSeconds.`;
    if (decided && this.#dead) this.#ended = true;
    else if (track.eventIndex !== undefined && time > track.secondsAt(track.eventIndex))
      this.#failure = { status: "faulty", message };
    else {
      this.#longGap = { message, endSeconds: time };
      track.restart();
      return true;
    }
    return false;
  }

  #readInputs(data: Float64Array, at: number, time: number): void {
    const { inputs, source, channels } = this.plan;
    const held = this.#inputsMw;
    if (held && inputs.every(({ slot, inOneMw }, k) => data[at + slot] / inOneMw === held[k])) return;
    this.#inputsMw = inputs.map(({ slot, inOneMw }, k) => {
      if (!Number.isNaN(data[at + slot])) return data[at + slot] / inOneMw;
      const mw = held?.[k] ?? 0;
      this.#repair(
        "input",
        time,
        () =>
          `${placeIn(source, data[at + LINE], channels[slot - VALUES])} has no value, so the input stays at ${mw} MW.`,
      );
      return mw;
    });
    this.#track.holdInputs(time, this.#inputsMw);
  }

  #repair(kind: string, time: number, text: () => string): void {
    const track = this.#track;
    const eventSeconds =
      track.eventIndex === undefined ? time : Math.min(time, track.secondsAt(track.eventIndex));
    this.#repairs.add(kind, time, eventSeconds - track.span.before * track.grid.stepSeconds, text);
  }

  /** Whether the samples run unbroken from before the event to the decision. */
  #checkCover(): Failure | undefined {
    const track = this.#track;
    const { eventIndex, decisionIndex = 0, span } = track;
    const gap = this.#longGap;
    if (gap && (eventIndex === undefined || gap.endSeconds > track.secondsAt(eventIndex - span.before / 3))) {
      return { status: "faulty", message: gap.message };
    }
    if (eventIndex === undefined) {
      return {
        status: "quiet",
        message: `${this.place}: no fall of the frequency is detected. Set eventAtSeconds, or lower the thresholds in detection.`,
      };
    }
    const [eventAt, decisionAt] = [eventIndex, decisionIndex].map((index) => seconds(track.secondsAt(index)));
    const { latestSeconds } = this.#pace;
    if (Number.isNaN(latestSeconds) || track.firstIndex > eventIndex) {
      return {
        status: "short",
        message: `${this.place} has no reading before the event at ${eventAt}. Record earlier, or check eventAtSeconds and the unit of time.`,
      };
    }
    if (track.latestIndex >= decisionIndex) return undefined;
    const cause = this.#repairs.textOf("dead") ?? this.#repairs.textOf("missing");
    return {
      status: "short",
      message: `${this.place} has no reading from ${seconds(latestSeconds)} to the decision at ${decisionAt}. ${cause ?? "Record for longer and without a gap, or check eventAtSeconds and the unit of time."}`,
    };
  }
}
