import { createLiveLoop, type LoopStep } from "@drefc/closed-loop";
import { detectionSchema, type Notice } from "@drefc/stream";
import { createNoveltyMeter } from "@drefc/training";
import type { StagedController } from "../controller.js";
import { summarise } from "../model/dictionary.js";
import { createEventForecaster } from "../model/forecast.js";
import { type Onset, readOnset } from "../model/onset.js";
import { finalMarginHz } from "../placement.js";
import { type Decision, prepareDecider, type Status } from "../plan/decider.js";
import { type Shedding, usualMw } from "../plan/loads.js";
import { createRecorder } from "./recorder.js";

/** How long before its first decision an event that was detected late may have begun. */
const LATEST_DETECTION_SECONDS = 4;
/** Within this many margins of the limit, there is a plan at every step. */
const CLOSE_MARGINS = 2;
/** The share of the way from the limit up to nominal, above which a rising frequency is left alone. */
const RECOVERING_SHARE = 0.25;

/** The orders in force from one moment of an event. They hold until the next action. */
export interface ControlAction {
  readonly timeSeconds: number;
  /** Rises from one event of the stream to the next. */
  readonly event: number;
  readonly status: Status;
  /** Why a rule without the model decided, if one did. */
  readonly fallback?: "untrusted-window";
  /** The total shed so far in this event: by resource, and in all. */
  readonly shedMw: Readonly<Record<string, number>>;
  readonly totalMw: number;
  /** The shots so far in this event, and the feeders that they opened, in that order. */
  readonly shots: number;
  readonly feeders: readonly string[];
  /** Each link's change from its schedule, by name. */
  readonly linkMw: Readonly<Record<string, number>>;
  /** The lowest frequency that the latest plan predicts if no further shot follows. */
  readonly predictedNadirHz: number;
  /** The plan's window or past errors are unlike the training data, so the confidence may not hold. */
  readonly unfamiliar: boolean;
  /** The plan's window holds a value that was interpolated or held over a missing sample. */
  readonly bridged: boolean;
}

/** What the controller worked out at one tick. Its series start one step after `timeSeconds`. */
export interface StagedPlan extends Pick<Decision, "predictedHz" | "marginsHz"> {
  readonly timeSeconds: number;
  /** The errors that the margins were conditioned on, oldest first. */
  readonly pastErrorsHz: readonly number[];
}

/** A controller on a live stream. Its memory does not grow. */
export interface LiveStagedController {
  /**
   * Takes one measurement, and never throws: a bad one gives a notice. There is an action at an event's first
   * decision and whenever an amount, the status or a flag changes, and a `plan` whenever one is made.
   */
  push(sample: unknown): {
    readonly actions: readonly ControlAction[];
    readonly notices: readonly Notice[];
    readonly plan?: StagedPlan;
  };
}

interface Current extends Pick<ControlAction, "unfamiliar" | "bridged"> {
  readonly decision: Decision;
  readonly plan?: StagedPlan;
}

/** Runs a controller on a stream of `{ timeSeconds, frequencyHz, voltagesPu }`. It detects events itself. */
export function createLiveController(controller: StagedController): LiveStagedController {
  return prepareLiveController(controller)();
}

/** Does the factorisations once, for any number of streams. */
export function prepareLiveController(controller: StagedController): () => LiveStagedController {
  const { reading, resources, links, dictionary, tickSteps, errors, limitHz } = controller;
  const stepsIn = (seconds: number): number => Math.round(seconds / reading.stepSeconds);
  const decisionSteps = stepsIn(reading.actAfterSeconds);
  const { dropHz, settleSeconds } = reading.detection ?? detectionSchema.parse({});
  const normalHz = reading.nominalHz - dropHz / 2;
  const forecaster = createEventForecaster(
    controller.model,
    dictionary,
    errors.leadSteps[errors.leadSteps.length - 1],
  );
  const { band, decide, fallBack } = prepareDecider(controller, forecaster);
  const novelty = createNoveltyMeter(controller.envelope);
  const settings = {
    reading,
    windowSamples: Math.max(2, decisionSteps + 1),
    tickSteps,
    pastCount: errors.pastCount,
    inputCount: 1 + links.length,
    limitHz,
    marginHz: finalMarginHz(controller),
  };
  const keptSamples =
    2 +
    Math.max(
      ...dictionary.edges,
      ...dictionary.coarseEdges,
      2 * decisionSteps + stepsIn(LATEST_DETECTION_SECONDS),
    );
  /** The model reads this much further back than the monitor's window. */
  const furtherSteps = Math.max(...dictionary.edges, ...dictionary.coarseEdges) + 1 - settings.windowSamples;
  const oldAge = dictionary.ages[dictionary.ages.length - 1];
  const recoveringHz = band.topHz + RECOVERING_SHARE * (reading.nominalHz - band.topHz);
  /** For this long, criteria are watched even if the frequency has been back to normal. */
  const watchedSteps = controller.criteria ? band.settledSteps + stepsIn(settleSeconds) : -1;
  const deepHz = (reading.nominalHz + limitHz) / 2;
  const first = errors.leadSteps[0] - 1;
  /** So near the limit, a second trip cannot wait for the next tick. */
  const isClose = ({ predictedHz, marginsHz }: StagedPlan, bandSteps: number): boolean =>
    predictedHz[first] < band.ahead(bandSteps).floorHz[first] + CLOSE_MARGINS * marginsHz[first];
  const nothingShed: Shedding = { shedMw: resources.map(() => 0), feeders: [], shots: 0 };
  const byName = (list: readonly { name: string }[], amountsMw: readonly number[]): Record<string, number> =>
    Object.fromEntries(list.map(({ name }, index) => [name, amountsMw[index]]));

  return () => {
    const history = createRecorder(keptSamples);
    /** `earlierMw` is what past events shed. The model must not take the start of a new count for a restoration. */
    const state = {
      event: 0,
      shedding: nothingShed,
      earlierMw: 0,
      ageSteps: 0,
      stepsSinceOnset: 0,
      bandSteps: Infinity,
      stepsSinceShot: Infinity,
      stepsSinceDeep: Infinity,
      supported: false,
      stepsSinceBridged: Infinity,
    };
    const loop = createLiveLoop(settings, forecaster, (tick, inputsMw) => {
      const steps = history.add(tick, inputsMw);
      state.ageSteps += steps;
      state.stepsSinceShot += steps;
      state.stepsSinceDeep += steps;
      state.stepsSinceOnset += steps;
      state.bandSteps += steps;
      state.stepsSinceBridged = tick.bridged && tick.event ? 0 : state.stepsSinceBridged + steps;
    });
    let onset: Onset | undefined;
    let setPointsMw: readonly number[] = links.map(() => 0);
    let current: Current | undefined;
    let announced: readonly unknown[] = [];
    let ended = true;
    let onsetSeen = true;

    function begin({ tick, event }: LoopStep): void {
      const stepsSinceOnset = tick.event?.stepsSinceOnset ?? decisionSteps;
      const index = history.frequencyHz.length - 1 - Math.max(decisionSteps, stepsSinceOnset);
      onset = readOnset(history, index, decisionSteps);
      // The swing that follows a deep fall starts like no trip of the training.
      onsetSeen = tick.onsetSeen && state.stepsSinceDeep >= stepsIn(settleSeconds);
      state.ageSteps = Math.max(0, stepsSinceOnset - decisionSteps);
      // A link's time runs only from an onset that it answers.
      if (!state.supported) state.stepsSinceOnset = stepsSinceOnset;
      // A second fall does not put off the recovery from the first.
      const linksHold = setPointsMw.some((mw) => mw !== 0);
      if (state.bandSteps > watchedSteps && !linksHold) state.bandSteps = stepsSinceOnset;
      // A fall soon after a shot, or from a frequency that never recovered, finds the load still off.
      if (state.stepsSinceShot < stepsIn(settleSeconds) || (!ended && onset.levelHz < normalHz)) return;
      state.earlierMw += usualMw(resources, state.shedding.shedMw);
      Object.assign(state, {
        event,
        stepsSinceOnset,
        bandSteps: stepsSinceOnset,
        shedding: nothingShed,
        supported: false,
      });
    }

    function replan({ tick, filled }: LoopStep, start: Onset): Current {
      const { timeSeconds, bridged } = tick;
      const index = history.frequencyHz.length - 1;
      // Without its onset, an event is read as an old one, whose window alone must tell everything.
      const moment = { history, index, ageSteps: onsetSeen ? state.ageSteps : oldAge, onset: start };
      const forecastHz = forecaster.forecast(moment);
      const pastErrorsHz = loop.enter(forecastHz);
      const freeHz =
        state.earlierMw === 0
          ? forecastHz
          : forecastHz.map((hz, step) => hz + state.earlierMw * forecaster.risesHz[0][step]);
      const strange = state.ageSteps < oldAge && (!onsetSeen || novelty(summarise(dictionary, moment)) > 1);
      const { ageSteps, stepsSinceOnset, bandSteps, shedding } = state;
      const frequencyHz = history.frequencyHz[index];
      const decision = decide({
        frequencyHz,
        freeHz,
        pastErrorsHz,
        ageSteps,
        stepsSinceOnset,
        bandSteps,
        shedding,
        setPointsMw,
        unreliable: strange || bridged,
        mayWithdraw: filled,
      });
      const { predictedHz, marginsHz } = decision;
      return {
        decision,
        plan: { timeSeconds, pastErrorsHz, predictedHz, marginsHz },
        unfamiliar: strange || decision.surprised,
        bridged,
      };
    }

    /** An old event whose frequency is rising, well clear of the limit and unaided, needs no forecast. */
    function isRecovering({ tick: { trend } }: LoopStep, { decision }: Current): boolean {
      if (!trend || state.ageSteps < oldAge || decision.status !== "ok") return false;
      if (controller.criteria?.ceiling && trend.frequencyHz > normalHz) return false;
      return (
        trend.rateHzPerSecond > 0 && trend.frequencyHz > recoveringHz && setPointsMw.every((mw) => mw === 0)
      );
    }

    /** After a dip that needed nothing, a fall from a normal frequency waits for a first decision of its own. */
    function startsAfresh({ tick: { event }, active }: LoopStep): boolean {
      if (!event || active || state.shedding.shots > 0 || state.supported) return false;
      return (history.frequencyHz.at(-1 - event.stepsSinceOnset) ?? 0) >= normalHz;
    }

    return {
      push(sample) {
        const { step, notices } = loop.push(sample);
        if (!step) return { actions: [], notices };
        if (step.first) begin(step);
        ended = !step.tick.event || startsAfresh(step) || (ended && !step.first);
        const watched = state.bandSteps <= watchedSteps && state.stepsSinceShot < state.bandSteps;
        if (!onset || (ended && !watched && setPointsMw.every((mw) => mw === 0)))
          return { actions: [], notices };
        const { tick, fallback, stepsSincePlan } = step;
        const before = current;
        if (tick.frequencyHz[tick.frequencyHz.length - 1] < deepHz) state.stepsSinceDeep = 0;
        if (fallback) {
          const situation = {
            ...state,
            setPointsMw,
            frequencyHz: tick.trend?.frequencyHz ?? reading.nominalHz,
          };
          current = { decision: fallBack(situation, fallback), unfamiliar: true, bridged: tick.bridged };
        } else if (current?.plan && isRecovering(step, current)) return { actions: [], notices };
        else if (!current?.plan || stepsSincePlan === undefined || isClose(current.plan, state.bandSteps))
          current = replan(step, onset);
        const { decision, unfamiliar } = current;
        const bridged = current.bridged || state.stepsSinceBridged <= furtherSteps;
        const { shedding, predictedHz } = decision;
        const status = decision.status === "ok" && bridged ? "degraded" : decision.status;
        const plan = current === before ? undefined : current.plan;
        if (shedding.shots > state.shedding.shots) state.stepsSinceShot = 0;
        state.shedding = shedding;
        setPointsMw = decision.linkMw[current === before ? (stepsSincePlan ?? 0) : 0];
        state.supported ||= setPointsMw.some((mw) => mw !== 0);
        loop.apply([state.earlierMw + usualMw(resources, shedding.shedMw), ...setPointsMw]);

        const news = [state.event, status, shedding.shots, unfamiliar, bridged, ...setPointsMw];
        if (news.every((value, at) => value === announced[at])) return { actions: [], notices, plan };
        announced = news;
        const action = {
          ...{ timeSeconds: tick.timeSeconds, event: state.event, status },
          ...(fallback && { fallback: "untrusted-window" as const }),
          shedMw: byName(resources, shedding.shedMw),
          totalMw: shedding.shedMw.reduce((sum, mw) => sum + mw),
          ...{ shots: shedding.shots, feeders: shedding.feeders, linkMw: byName(links, setPointsMw) },
          ...{ predictedNadirHz: Math.min(...predictedHz), unfamiliar, bridged },
        };
        return { actions: [action], notices, plan };
      },
    };
  };
}
