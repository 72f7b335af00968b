import {
  cautionScale,
  fitErrorMixture,
  type Forecaster,
  pickNearLimit,
  prepareOutlook,
  type TickErrors,
} from "@drefc/closed-loop";
import { fromScalar, logDensity } from "@drefc/gmm";
import { largestErrorMargin } from "@drefc/solver";
import type { RecordedEvent, Study } from "@drefc/study";
import { radiusOf } from "@drefc/training";
import { createDecider, type DeciderSettings } from "../decider.js";
import type { Caution, Regulator } from "../regulator.js";
import { fitPhases } from "./fit-phases.js";
import { knownTicks } from "./known-ticks.js";
import { findLeastCaution } from "./least-caution.js";
import { prepareReplay } from "./replay.js";

/** With fewer events, a phase's own mixture would be a worse guide than that of all ticks. */
const FEWEST_EVENTS_FOR_PHASES = 100;

/** The events, and their errors under the model of their fold, which never saw them. */
export interface ErrorRecord {
  readonly events: readonly RecordedEvent[];
  /** By event. */
  readonly ticks: readonly (readonly TickErrors[])[];
  readonly foldOfEvent: readonly number[];
  /** By fold. */
  readonly forecasters: readonly Forecaster[];
  readonly pastCount: number;
  readonly leadSteps: number[];
}

/**
 * Fits the error mixtures, and calibrates the online and the static margins in the same way: by replaying each event
 * in closed loop, with a model and mixtures that never saw it.
 */
export function fitMargins(
  study: Study,
  planning: Omit<DeciderSettings, "errors" | "margins">,
  { events, ticks, foldOfEvent, forecasters, pastCount, leadSteps }: ErrorRecord,
): Pick<Regulator, "errors" | "margins" | "training"> & { readonly farFromLimit: boolean } {
  const { confidence, method, seed } = study;
  const known = events.map((event, index) =>
    knownTicks(event, ticks[index], forecasters[foldOfEvent[index]], planning, leadSteps),
  );
  const near = pickNearLimit(ticks, study.limitHz, study.nominalHz);
  const shape = { pastCount, futureCount: leadSteps.length, components: study.components, seed };
  const mixture = fitErrorMixture(near.ticks.flat(), shape);
  const settings = { ...shape, components: mixture.weights.length };
  const phasesOf = (some: typeof known): Regulator["errors"]["phases"] =>
    ticks.length < FEWEST_EVENTS_FOR_PHASES ? undefined : fitPhases(some, near.ceilingHz, shape);
  const byLead = leadSteps.map((_, lead) =>
    near.ticks.flat().flatMap(({ futureHz }) => futureHz[lead] ?? []),
  );
  const rmseHz = byLead.map((each) => Math.sqrt(each.reduce((sum, hz) => sum + hz * hz, 0) / each.length));
  const largestHz = byLead.map((each) => largestErrorMargin(each));
  const pastReachHz = ticks
    .flat()
    .reduce((most, { pastHz }) => Math.max(most, Math.abs(pastHz.at(-1) ?? 0)), 0);
  const errors = { pastCount, leadSteps, mixture, pastReachHz, largestHz, phases: phasesOf(known) };
  const foldErrors = forecasters.map((_, fold) => {
    const isOther = (_: unknown, event: number): boolean => foldOfEvent[event] !== fold;
    const pooled = fitErrorMixture(near.ticks.filter(isOther).flat(), settings);
    return { ...errors, mixture: pooled, phases: phasesOf(known.filter(isOther)) };
  });

  const nextErrorsHz = near.ticks.map((event) => event.flatMap(({ futureHz }) => futureHz[0] ?? []));
  const { gamma, gammaSource } = radiusOf(study, nextErrorsHz, mixture.weights.length);
  const scale = cautionScale(confidence, rmseHz[0], gamma);
  const fixed = { method, calibratedOn: "recordings", gammaSource, withinReach: true } as const;
  const falling = events.flatMap((event, index) => {
    const fold = foldOfEvent[index];
    const replay = prepareReplay(event, known[index], forecasters[fold], planning);
    return replay ? { replay, fold } : [];
  });
  function calibrate(variant: "online" | "static"): Caution {
    const cautionAt = (level: number, misses: number): Caution => ({
      ...scale(level),
      events: events.length,
      covered: events.length - misses,
    });
    const least = findLeastCaution(falling, events.length, confidence, (level) => {
      const margins = { ...fixed, variant, online: cautionAt(level, 0), static: cautionAt(level, 0) };
      const deciders = forecasters.map(({ forced }, fold) =>
        createDecider({ ...planning, errors: foldErrors[fold], margins }, "drefc", forced),
      );
      return ({ replay, fold }) => replay(deciders[fold]);
    });
    return cautionAt(least.level, least.misses);
  }

  const variant = study.regulation?.online === false ? "static" : "online";
  return {
    errors,
    margins: { ...fixed, variant, online: calibrate("online"), static: calibrate("static") },
    training: {
      events: ticks.length,
      rmseHz,
      logLikelihood: scoreNextErrors(near.ticks, foldOfEvent, foldErrors),
    },
    farFromLimit: near.raised,
  };
}

/** The mean log density of the first future error near the limit, with and without the past errors. */
function scoreNextErrors(
  nearTicks: ErrorRecord["ticks"],
  foldOfEvent: readonly number[],
  foldErrors: readonly Regulator["errors"][],
): Regulator["training"]["logLikelihood"] {
  const outlooks = foldErrors.map(({ mixture, pastCount }) => prepareOutlook(mixture, pastCount, 1));
  const scores = nearTicks.flatMap((eventTicks, event) => {
    const outlook = outlooks[foldOfEvent[event]];
    return eventTicks.map(({ pastHz, futureHz }) =>
      [outlook(pastHz), outlook([])].map(([next]) => logDensity(fromScalar(next), [futureHz[0]])),
    );
  });
  const [conditional, marginal] = [0, 1].map(
    (at) => scores.reduce((sum, pair) => sum + pair[at], 0) / scores.length,
  );
  return { conditional, marginal };
}
