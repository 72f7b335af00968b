import { type Forecaster, toWindow } from "@drefc/closed-loop";
import { floorOf, limitAt } from "@drefc/evaluation";
import type { RecordedEvent } from "@drefc/study";
import type { Decision, DeciderSettings, Situation } from "../decider.js";
import { createSwingFilter } from "../swing-filter.js";
import type { KnownTick } from "./known-ticks.js";

/** Whether a recorded event would have held the limit under these decisions. */
export type Replay = (decide: (situation: Situation) => Decision) => boolean;

/**
 * Prepares an event to be run again in closed loop, without a plant. The recorded set points are exchanged for the
 * regulator's, and the model adds the effect of the difference to the recorded frequency and to every forecast. So
 * the regulator meets the event's own surprises and the model's own errors, at the moments when they came. Its
 * margins are conditioned on the recorded evidence, which is what those errors belong to.
 *
 * @param forecaster A model that never saw the event, and `ticks` its errors there.
 * @returns Undefined if the event holds the limit without support.
 */
export function prepareReplay(
  event: RecordedEvent,
  ticks: readonly KnownTick[],
  forecaster: Forecaster,
  settings: Pick<DeciderSettings, "reading" | "limitHz" | "criteria" | "links" | "holdSeconds">,
): Replay | undefined {
  const { reading, links } = settings;
  const { frequencyHz, inputsMw, eventIndex } = event;
  const { forced } = forecaster;
  const pulses = links.map((_, link) => Float64Array.from(forced, (row) => row[link]));

  /** Past the horizon the model is not trusted, and the effect of a held set point stays as it is. */
  function addEffect(
    liftsHz: Float64Array,
    index: number,
    setPointsMw: readonly number[],
    sign: number,
  ): void {
    setPointsMw.forEach((mw, link) => {
      if (mw === 0) return;
      const pulseHz = pulses[link];
      for (let row = 0; row < pulseHz.length; row++) liftsHz[index + 1 + row] += sign * mw * pulseHz[row];
    });
  }

  // The median of three readings stands for the true frequency, since it drops a meter's jump.
  const steadyHz = frequencyHz.map((hz, index) => {
    const [before = hz, after = hz] = [frequencyHz[index - 1], frequencyHz[index + 1]];
    return Math.max(Math.min(before, after), Math.min(Math.max(before, after), hz));
  });
  const length = frequencyHz.length + forced.length + 1;
  const withoutHz = new Float64Array(length);
  inputsMw.forEach((recordedMw, index) => addEffect(withoutHz, index, recordedMw, -1));
  const floor = floorOf(settings);
  const floorHz = frequencyHz.map((_, index) => limitAt(floor, (index - eventIndex) * reading.stepSeconds));
  const lastLow = steadyHz.findLastIndex(
    (hz, index) => index >= eventIndex && hz + withoutHz[index] < floorHz[index],
  );
  if (lastLow < 0) return undefined;

  const window = toWindow(event, reading.nominalHz);
  const due = new Map(
    ticks
      .filter(({ index }) => index < lastLow)
      .map((tick) => [tick.index, { ...tick, freeHz: forecaster.freeHz(window, tick.index) }]),
  );

  return (decide) => {
    const liftsHz = new Float64Array(length);
    let setPointsMw: readonly number[] = links.map(() => 0);
    const steady = createSwingFilter(settings);
    let planned: (readonly number[])[] = [];
    for (let index = 0; index <= lastLow; index++) {
      if (index >= eventIndex && steadyHz[index] + liftsHz[index] < floorHz[index]) return false;
      const tick = due.get(index);
      if (tick) {
        const measuredHz = frequencyHz[index] + liftsHz[index];
        const freeHz = tick.freeHz.map((hz, row) => hz + liftsHz[index + 1 + row]);
        planned = decide({
          ...tick,
          stepsSinceOnset: index - eventIndex,
          measuredHz,
          freeHz,
          setPointsMw,
          unreliable: false,
          mayWithdraw: true,
        }).inputsMw.toReversed();
      }
      setPointsMw = steady(planned.pop() ?? setPointsMw, setPointsMw);
      addEffect(liftsHz, index, setPointsMw, 1);
      addEffect(liftsHz, index, inputsMw[index], -1);
    }
    return true;
  };
}
