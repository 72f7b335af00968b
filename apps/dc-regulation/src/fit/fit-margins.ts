import {
  cautionScale,
  fitErrorMixture,
  pickNearLimit,
  prepareOutlook,
  type TickErrors,
} from "@drefc/closed-loop";
import { fromScalar, logDensity } from "@drefc/gmm";
import { largestErrorMargin } from "@drefc/solver";
import type { Study } from "@drefc/study";
import { radiusOf } from "@drefc/training";
import type { Regulator } from "../regulator.js";
import { calibrateOverEvents, type Trial } from "./whole-event.js";

/** The held-out errors of a model, and what else the margins depend on. */
export interface ErrorRecord {
  /** By event. */
  readonly ticks: readonly (readonly TickErrors[])[];
  readonly foldOfEvent: readonly number[];
  readonly pastCount: number;
  readonly leadSteps: number[];
  /** How far the links can lift the frequency by each lead, ramping as fast as they may. */
  readonly reachHz: readonly number[];
}

/**
 * Fits the error mixture, and calibrates the online and the static margins in the same way. Each event is
 * judged by a mixture that never saw it.
 */
export function fitMargins(
  study: Study,
  { ticks, foldOfEvent, pastCount, leadSteps, reachHz }: ErrorRecord,
): Pick<Regulator, "errors" | "margins" | "training"> & { readonly farFromLimit: boolean } {
  const { confidence, method, components, seed } = study;
  const near = pickNearLimit(ticks, study.limitHz, study.nominalHz);
  const settings = { pastCount, futureCount: leadSteps.length, components, seed };
  const mixture = fitErrorMixture(near.ticks.flat(), settings);
  const byLead = leadSteps.map((_, lead) =>
    near.ticks.flat().flatMap(({ futureHz }) => futureHz[lead] ?? []),
  );
  const rmseHz = byLead.map((errors) =>
    Math.sqrt(errors.reduce((sum, hz) => sum + hz * hz, 0) / errors.length),
  );
  const largestHz = byLead.map((errors) => largestErrorMargin(errors));

  // Later ticks can make up an error only beyond the lead at which the links outrun it. Up to there, margins must hold.
  const outrun = largestHz.findIndex((hz, lead) => reachHz[lead] >= hz);
  const bindingCount = outrun < 0 ? leadSteps.length : outrun + 1;
  const outlooks = [...new Set(foldOfEvent)].sort().map((fold) => {
    const others = near.ticks.filter((_, event) => foldOfEvent[event] !== fold).flat();
    return prepareOutlook(
      fitErrorMixture(others, { ...settings, components: mixture.weights.length }),
      pastCount,
      bindingCount,
    );
  });
  const trialsOf = (online: boolean, counts: (tick: TickErrors, lead: number) => boolean): Trial[][] =>
    near.ticks.map((eventTicks, event) =>
      eventTicks.flatMap((tick) =>
        outlooks[foldOfEvent[event]](online ? tick.pastHz : []).flatMap((outlook, lead) =>
          counts(tick, lead) ? { outlook, errorHz: tick.futureHz[lead] } : [],
        ),
      ),
    );

  const nextErrorsHz = near.ticks.map((event) => event.flatMap(({ futureHz }) => futureHz[0] ?? []));
  const { gamma, gammaSource } = radiusOf(study, nextErrorsHz, mixture.weights.length);
  const scale = cautionScale(confidence, rmseHz[0], gamma);
  const [online, fixed] = [true, false].map((updated) => {
    const events = trialsOf(updated, (tick, lead) => tick.predictedHz[lead] < near.ceilingHz);
    return calibrateOverEvents(
      events.filter(({ length }) => length > 0),
      scale,
      study,
    );
  });
  const [conditional, marginal] = [true, false].map((updated) => {
    const trials = trialsOf(updated, (_, lead) => lead === 0).flat();
    return (
      trials.reduce((sum, { outlook, errorHz }) => sum + logDensity(fromScalar(outlook), [errorHz]), 0) /
      trials.length
    );
  });

  const pastReachHz = ticks
    .flat()
    .reduce((most, { pastHz }) => Math.max(most, Math.abs(pastHz.at(-1) ?? 0)), 0);
  return {
    errors: { pastCount, leadSteps, mixture, pastReachHz, largestHz },
    margins: {
      method,
      variant: study.regulation?.online === false ? "static" : "online",
      calibratedOn: "recordings",
      gammaSource,
      online,
      static: fixed,
    },
    training: { events: ticks.length, rmseHz, logLikelihood: { conditional, marginal } },
    farFromLimit: near.raised,
  };
}
