import {
  createForecaster,
  createLiveLoop,
  createMarginRule,
  type LoopStep,
  type MarginSource,
  outline,
  type Schedule,
  toWindow,
} from "@drefc/closed-loop";
import { windowLength } from "@drefc/koopman";
import { type Advice, type Notice, shareOut } from "@drefc/stream";
import { createNoveltyMeter } from "@drefc/training";
import { createDecider } from "../decider.js";
import { courseOf, courseSteps, type Evidence } from "../phase.js";
import type { Regulator } from "../regulator.js";
import { createSwingFilter } from "../swing-filter.js";

/** Once an event is over, support that no model can plan is withdrawn at a rate that would take this long for all of it. */
const BLIND_WITHDRAWAL_SECONDS = 30;

/** The set points for one step of an event. */
export interface RegulatorAction {
  readonly timeSeconds: number;
  /** Counts the events seen on this stream, from 1. */
  readonly event: number;
  /**
   * `tight`: the links cannot keep the whole margin, but no crossing of the limit is foreseen with certainty.
   * `insufficient`: the alarm. Even at full power the links cannot hold the limit, and the action is the best effort.
   * A regulator without `margins.withinReach` says `insufficient` for both.
   * `degraded`: the model says `ok`, but a little of its window was not measured.
   * `fallback`: the fallback rule chose the set points, and no confidence is claimed.
   */
  readonly status: "ok" | "tight" | "insufficient" | "degraded" | "fallback";
  /** Why the fallback rule chose the set points, if it did. */
  readonly fallback?: "untrusted-window";
  readonly totalMw: number;
  /** Each link's change from its schedule, by name. It holds until the next action. */
  readonly linkMw: Readonly<Record<string, number>>;
  /** The lowest frequency that the latest plan predicts, and the margin at that step. */
  readonly predictedNadirHz: number;
  readonly marginHz: number;
  /** By how much the plan misses the limit and its margin, or 0. */
  readonly shortfallHz: number;
  /** The plan's window or past errors are unlike the training data, so the confidence may not hold. */
  readonly unfamiliar: boolean;
  /** The plan's window holds a value that was interpolated or held over a missing sample. */
  readonly bridged: boolean;
}

/** What the regulator worked out at one tick. Its series start one step after `timeSeconds`. */
export interface Plan extends Schedule, Evidence {
  readonly timeSeconds: number;
  readonly marginsHz: readonly number[];
}

/** A regulator on a live stream. Its memory does not grow. */
export interface LiveRegulator {
  /**
   * Takes one measurement, and never throws: a bad one gives a notice. There is an action for each step from an
   * event's first decision until it is over and the support is back at 0 MW, and a `plan` at each tick.
   */
  push(sample: unknown): {
    readonly actions: readonly RegulatorAction[];
    readonly notices: readonly Notice[];
    readonly plan?: Plan;
  };
}

type Assessment = Omit<RegulatorAction, "timeSeconds" | "event" | "totalMw" | "linkMw">;

/** Runs a regulator on a stream of `{ timeSeconds, frequencyHz, voltagesPu }`. It detects events itself. */
export function createLiveRegulator(regulator: Regulator): LiveRegulator {
  return prepareLiveRegulator(regulator, "drefc")();
}

/** Does the factorisations once, for any number of streams. */
export function prepareLiveRegulator(regulator: Regulator, margins: MarginSource): () => LiveRegulator {
  const { reading, links, tickSteps, limitHz } = regulator;
  const { leadSteps, pastCount, pastReachHz } = regulator.errors;
  const windowSamples = windowLength(regulator.model.observable);
  const forecaster = createForecaster(regulator.model, reading.nominalHz, leadSteps[leadSteps.length - 1]);
  const decide = createDecider(regulator, margins, forecaster.forced);
  const steps = courseSteps(leadSteps);
  const novelty = createNoveltyMeter(regulator.envelope);
  const noneMw: readonly number[] = links.map(() => 0);
  const usualMarginHz = Math.max(...createMarginRule(regulator, margins)([], true));
  const settings = {
    reading,
    windowSamples,
    tickSteps,
    pastCount,
    inputCount: links.length,
    limitHz,
    marginHz: usualMarginHz,
    reversible: true,
  };

  return () => {
    const inputsMw = Array.from({ length: windowSamples - 1 }, () => noneMw);
    let ageSteps: number | undefined;
    let stepsSinceOnset = 0;
    const loop = createLiveLoop(settings, forecaster, (_, appliedMw) => {
      inputsMw.push(appliedMw);
      inputsMw.shift();
      if (ageSteps !== undefined) ageSteps++;
      stepsSinceOnset++;
    });
    const steady = createSwingFilter(regulator);
    let setPointsMw = noneMw;
    let current: { plan: Plan; assessment: Assessment } | undefined;

    function replan({ tick, filled }: LoopStep): NonNullable<typeof current> {
      const { timeSeconds, frequencyHz, voltagesPu, bridged } = tick;
      const freeHz = forecaster.freeHz(toWindow({ frequencyHz, voltagesPu, inputsMw }, reading.nominalHz));
      const pastErrorsHz = loop.enter(freeHz);
      const unfamiliar =
        pastErrorsHz.some((hz) => Math.abs(hz) > pastReachHz) ||
        novelty(outline(frequencyHz, voltagesPu[windowSamples - 1], setPointsMw)) > 1;
      const evidence = {
        pastErrorsHz,
        courseHz: courseOf(freeHz, steps, limitHz),
        age: ageSteps === undefined ? -1 : Math.floor(ageSteps / tickSteps),
      };
      const { status: planned, ...schedule } = decide({
        measuredHz: frequencyHz[windowSamples - 1],
        freeHz,
        stepsSinceOnset,
        ...evidence,
        unreliable: unfamiliar || bridged,
        setPointsMw,
        mayWithdraw: filled,
      });
      const { predictedHz, marginsHz, shortfallHz } = schedule;
      const predictedNadirHz = Math.min(...predictedHz);
      const marginHz = marginsHz[predictedHz.indexOf(predictedNadirHz)];
      const status = planned === "ok" && bridged ? "degraded" : planned;
      return {
        plan: { timeSeconds, ...evidence, ...schedule },
        assessment: { status, predictedNadirHz, marginHz, shortfallHz, unfamiliar, bridged },
      };
    }

    function fallBack({ tick, active }: LoopStep, { moreMw, projectedHz, marginHz }: Advice): Assessment {
      const givers = links.map(({ maxMw, rampMwPerSecond, cost }, link) => {
        const rampMw = rampMwPerSecond * reading.stepSeconds;
        const lessMw =
          active || moreMw > 0
            ? 0
            : Math.min(rampMw, (maxMw * reading.stepSeconds) / BLIND_WITHDRAWAL_SECONDS);
        const mw = setPointsMw[link] - Math.max(-lessMw, Math.min(lessMw, setPointsMw[link]));
        return { mw, mostMw: Math.min(maxMw, mw + rampMw), cost };
      });
      setPointsMw = shareOut(moreMw, givers);
      const spareMw = links.reduce((sum, { maxMw }, link) => sum + maxMw - givers[link].mw, 0);
      const short = moreMw > spareMw || (tick.trend?.frequencyHz ?? limitHz) < limitHz;
      return {
        status: short ? "insufficient" : "fallback",
        fallback: "untrusted-window",
        predictedNadirHz: projectedHz,
        marginHz,
        shortfallHz: short ? limitHz + marginHz - projectedHz : 0,
        unfamiliar: true,
        bridged: tick.bridged,
      };
    }

    return {
      push(sample) {
        const { step, notices } = loop.push(sample);
        if (step?.first) ageSteps = step.tick.onsetSeen ? 0 : undefined;
        // A second fall does not put off the recovery from one that the links still answer.
        if (step?.first && setPointsMw.every((mw) => mw === 0))
          stepsSinceOnset = step.tick.event?.stepsSinceOnset ?? 0;
        if (!step || (!step.active && setPointsMw.every((mw) => mw === 0))) return { actions: [], notices };
        const { tick, event, stepsSincePlan } = step;
        let assessment: Assessment;
        if (step.fallback) [current, assessment] = [undefined, fallBack(step, step.fallback)];
        else {
          if (!current || stepsSincePlan === undefined) current = replan(step);
          setPointsMw = steady(current.plan.inputsMw[stepsSincePlan ?? 0], setPointsMw);
          assessment = current.assessment;
        }
        loop.apply(setPointsMw);
        const linkMw = Object.fromEntries(links.map(({ name }, link) => [name, setPointsMw[link]]));
        const totalMw = setPointsMw.reduce((sum, mw) => sum + mw, 0);
        const action = { timeSeconds: tick.timeSeconds, event, totalMw, linkMw, ...assessment };
        return { actions: [action], notices, plan: stepsSincePlan === undefined ? current?.plan : undefined };
      },
    };
  };
}
