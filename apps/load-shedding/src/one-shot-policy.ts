import type { Policy } from "@drefc/plant";
import { createTrigger, type TriggerSettings } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

/**
 * Drives a plant as live use would: watches each sample until a decision is due, sheds once and holds.
 *
 * @param choose Gives the amounts from the window, and is told how many samples have been seen.
 */
export function oneShotPolicy(
  settings: TriggerSettings,
  choose: (window: MeasuredWindow, samplesSeen: number) => number[],
): Policy {
  const trigger = createTrigger(settings);
  return (history) => {
    const due = trigger(history[history.length - 1]).due.at(0);
    if (!due) return {};
    const { frequencyHz, voltagesPu } = due.tick;
    return { shedMw: choose({ frequencyHz, voltagesPu }, history.length), holdSamples: Infinity };
  };
}
