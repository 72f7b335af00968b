import type { Notice } from "@drefc/stream";
import type { Controller } from "./controller.js";
import { createDecider, type Decision, type MarginRule } from "./decider.js";
import { createTrigger, triggerSettingsOf } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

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

/** What a decision rested on. */
export interface ShedPlan {
  readonly timeSeconds: number;
  readonly window: MeasuredWindow;
  readonly decision: Decision;
}

/** A load-shedding controller on a live stream. Its memory does not grow. */
export interface Shedder {
  /** Takes one measurement, and never throws: a bad one gives a notice. There is one action for each event. */
  push(sample: unknown): {
    readonly actions: readonly ShedAction[];
    readonly notices: readonly Notice[];
    readonly plan?: ShedPlan;
  };
}

/** Runs a controller on a stream of `{ timeSeconds, frequencyHz, voltagesPu }`. It detects events itself. */
export function createShedder(controller: Controller): Shedder {
  return prepareShedder(controller)();
}

/** Prepares the decider once, for any number of streams. `rule` replaces the controller's own margin. */
export function prepareShedder(controller: Controller, rule?: MarginRule): () => Shedder {
  const decider = createDecider(controller, { maxNodes: LIVE_NODES });
  return () => {
    const trigger = createTrigger(triggerSettingsOf(controller));
    return {
      push(sample) {
        const { due, notices } = trigger(sample);
        let plan: ShedPlan | undefined;
        const actions = due.map(({ tick, event, lateSeconds }): ShedAction => {
          const decision = decider.decide(tick, rule);
          plan = {
            timeSeconds: tick.timeSeconds,
            window: { frequencyHz: tick.frequencyHz, voltagesPu: tick.voltagesPu },
            decision,
          };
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
        return { actions, notices, ...(plan && { plan }) };
      },
    };
  };
}
