import { createMonitor, type Notice, type Tick } from "@drefc/stream";
import { type Choice, prepareBackstop } from "./backstop.js";
import type { Controller } from "./controller.js";
import { createDecider, type Decision, type MarginRule, type ModelDecision } from "./decider.js";
import { triggerSettingsOf } from "./trigger.js";
import type { MeasuredWindow } from "./window.js";

/** The frequency falls while the search runs, so a prompt answer is worth more than a proof that it is cheapest. */
const LIVE_NODES = 500;
/** The model's amounts still serve when the feed has held them up for this long. */
const LATEST_SECONDS = 0.25;
/** A feed slower than the model's step rounds off the start of an event, and gets this many times the margin. */
const SPARSE_MARGIN = 1.5;

/** A decision taken on a live stream. Its amounts are the totals shed in its event so far. */
export interface ShedAction extends Decision {
  /** Why the fallback rule chose the amounts, if it did. */
  readonly fallback?: "untrusted-window" | "late" | "still-falling";
  readonly timeSeconds: number;
  /** Counts the events seen on this stream, from 1. */
  readonly event: number;
  /** How long after the trained moment of decision it came. */
  readonly lateSeconds: number;
  /** The window holds a value that was interpolated or held over a missing sample. */
  readonly bridged: boolean;
}

/** What a decision of the model rested on. */
export interface ShedPlan {
  readonly timeSeconds: number;
  readonly window: MeasuredWindow;
  readonly decision: ModelDecision;
}

/** A load-shedding controller on a live stream. Its memory does not grow. */
export interface Shedder {
  /**
   * Takes one measurement, and never throws: a bad one gives a notice. Each event has one action, unless that
   * shed nothing or came from the fallback rule, which may then add to it.
   */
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

/**
 * Prepares the decider once, for any number of streams. `rule` replaces the controller's own margin. With
 * `once`, a decision of 0 MW is final, as in the paper's methods.
 */
export function prepareShedder(
  controller: Controller,
  rule?: MarginRule,
  { once = false }: { readonly once?: boolean } = {},
): () => Shedder {
  const decider = createDecider(controller, { maxNodes: LIVE_NODES });
  const startBackstop = prepareBackstop(controller);
  const { actAfterSeconds, ...settings } = triggerSettingsOf(controller);
  const { stepSeconds } = settings;
  const { marginHz, scaled } = rule ?? { marginHz: controller.margin.marginHz, scaled: true };
  const sparseRule = { marginHz: SPARSE_MARGIN * marginHz, scaled };
  const noneMw = controller.resources.map(() => 0);
  const decisionSteps = Math.round(actAfterSeconds / stepSeconds);
  const latestSeconds = Math.max(LATEST_SECONDS, 1.5 * stepSeconds);
  const stepsLate = (tick: Tick): number => (tick.event?.stepsSinceOnset ?? -Infinity) - decisionSteps;

  return () => {
    const monitor = createMonitor(settings);
    let backstop = startBackstop();
    let event = 0;
    let decided = false;

    /** The model's decision on the window of `due`, or else why the fallback rule must decide. */
    function consult(due: Tick, now: Tick): ModelDecision | NonNullable<ShedAction["fallback"]> {
      if (!due.trusted || !due.onsetSeen) return "untrusted-window";
      if (now.elapsedSeconds - due.elapsedSeconds > latestSeconds) return "late";
      const decision = decider.decide(due, due.sparse ? sparseRule : rule);
      if (decision.totalMw === 0) return decision;
      // Outside its training, a model may shed everything for a mere dip or a badly repaired window.
      const strange = decision.unfamiliar || stepsLate(due) > 0 || due.bridged;
      const misled = (decision.unfamiliar && due.bridged) || (strange && !backstop.isThreatened(now));
      return misled ? "untrusted-window" : decision;
    }

    function decide(due: Tick, now: Tick): { choice?: Choice; plan?: ShedPlan } {
      decided = true;
      const decision = consult(due, now);
      if (typeof decision === "string") {
        backstop.takeOver(decision);
        return { choice: backstop.watch(now, true) };
      }
      if (!once && decision.totalMw === 0) backstop.standBy(due, decision, decider.forecastHz(due, noneMw));
      const status = decision.status === "ok" && (due.bridged || now.bridged) ? "degraded" : decision.status;
      const { timeSeconds, frequencyHz, voltagesPu } = due;
      return {
        choice: { ...decision, status, unfamiliar: decision.unfamiliar || stepsLate(now) > 0 },
        plan: { timeSeconds, window: { frequencyHz, voltagesPu }, decision },
      };
    }

    return {
      push(sample) {
        const { ticks, notices } = monitor.push(sample);
        const now = ticks.at(-1);
        if (!now?.event) return { actions: [], notices };
        if (now.event.number !== event)
          [event, backstop, decided] = [now.event.number, startBackstop(), false];
        if (!now.onsetSeen) backstop.takeOver("untrusted-window");
        const due = decided
          ? undefined
          : ticks.find((tick) => tick.event?.number === event && stepsLate(tick) >= 0);
        const { choice, plan } = due ? decide(due, now) : { choice: backstop.watch(now), plan: undefined };
        if (!choice) return { actions: [], notices };
        monitor.rearm(choice.totalMw === 0 && !once);
        const { timeSeconds, bridged } = now;
        const lateSeconds = Math.max(0, stepsLate(now)) * stepSeconds;
        const action = {
          timeSeconds,
          event,
          ...choice,
          lateSeconds,
          bridged: bridged || due?.bridged === true,
        };
        return { actions: [action], notices, ...(plan && { plan }) };
      },
    };
  };
}
