import type { Notice } from "@drefc/stream";
import type { Controller } from "./controller.js";
import { createDecider, type Decision } from "./decider.js";
import { createTrigger, triggerSettingsOf } from "./trigger.js";

/** The frequency falls while the search runs, so a prompt answer is worth more than a proof that it is cheapest. */
const LIVE_NODES = 500;

/** A decision taken on a live stream. */
export interface ShedAction extends Decision {
  readonly timeSeconds: number;
  /** Counts the events seen on this stream, from 1. */
  readonly event: number;
  /** How long after the trained moment of decision it came, because the event was detected late. */
  readonly lateSeconds: number;
  /** The window holds a value that was interpolated or held over a missing sample. */
  readonly bridged: boolean;
}

/** A load-shedding controller on a live stream. Its memory does not grow. */
export interface Shedder {
  /** Takes one measurement, and never throws: a bad one gives a notice. There is one action for each event. */
  push(sample: unknown): { readonly actions: readonly ShedAction[]; readonly notices: readonly Notice[] };
}

/** Runs a controller on a stream of `{ timeSeconds, frequencyHz, voltagesPu }`. It detects events itself. */
export function createShedder(controller: Controller): Shedder {
  const decider = createDecider(controller, { maxNodes: LIVE_NODES });
  const trigger = createTrigger(triggerSettingsOf(controller));
  return {
    push(sample) {
      const { due, notices } = trigger(sample);
      const actions = due.map(({ tick, event, lateSeconds }): ShedAction => {
        const decision = decider.decide(tick);
        const unfamiliar = decision.unfamiliar || lateSeconds > 0;
        return {
          timeSeconds: tick.timeSeconds,
          event,
          ...decision,
          unfamiliar,
          lateSeconds,
          bridged: tick.bridged,
        };
      });
      return { actions, notices };
    },
  };
}
