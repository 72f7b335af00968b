import {
  fitErrorMixture,
  type Layout,
  pickNearLimit,
  replayErrors,
  type TickErrors,
} from "@drefc/closed-loop";
import type { Study } from "@drefc/study";
import { prepareBand } from "@drefc/training";
import type { StagedController } from "../controller.js";
import { weighAges } from "../model/dictionary.js";
import type { EventForecaster } from "../model/forecast.js";
import { scalesAt } from "../plan/outlook.js";
import { momentAt, ticksOf, type TrainingEvent } from "./training-set.js";

/**
 * Each age's estimate is shrunk toward that of all ages with a weight of this many ticks, which matters when it has
 * few of its own.
 */
const BORROWED_TICKS = 5;

/** An event's ticks, as a model that never saw it forecasts them. */
export interface HeldOutEvent {
  readonly event: TrainingEvent;
  readonly ticks: readonly (TickErrors & { readonly freeHz: readonly number[] })[];
}

/** Forecasts each tick of an event, and finds its errors as the live loop would. */
export function holdOut(
  event: TrainingEvent,
  forecaster: EventForecaster,
  layout: Layout,
  leadSteps: readonly number[],
): HeldOutEvent {
  const indices = ticksOf(event, layout, leadSteps[0]);
  const forecasts = new Map(indices.map((index) => [index, forecaster.forecast(momentAt(event, index))]));
  const freeHzAt = (index: number = 0): number[] => forecasts.get(index) ?? [];
  const known = { ...forecaster, freeHz: (_: unknown, index?: number) => freeHzAt(index) };
  const ticks = replayErrors(
    { ...event.recorded, ...event.history },
    known,
    layout,
    leadSteps,
    0,
    indices.at(-1) ?? -1,
  );
  return { event, ticks: ticks.map((tick) => ({ ...tick, freeHz: freeHzAt(tick.index) })) };
}

/**
 * Finds the size of the held-out errors near the limit at each age and lead, and fits one mixture to them in units of
 * that size. Also gives those errors at the first lead, by event, and how many events come near the limit.
 */
export function fitErrors(
  study: Study,
  heldOut: readonly HeldOutEvent[],
  { ages, pastCount, leadSteps }: { ages: number[]; pastCount: number; leadSteps: number[] },
): { errors: StagedController["errors"]; nearestHz: number[][]; nearEvents: number } {
  const { limitHz, nominalHz, components, seed } = study;
  const band = prepareBand(study, heldOut[0].event.recorded.stepSeconds, leadSteps[leadSteps.length - 1]);
  // A forecast is lowered by as much as the floor has risen there, so that nearness to the limit is nearness to the floor.
  const lowered = (tick: TickErrors, onsetIndex: number): TickErrors => {
    const { floorHz } = band.ahead(tick.index - onsetIndex);
    return {
      ...tick,
      predictedHz: tick.predictedHz.map((hz, lead) => hz - (floorHz[leadSteps[lead] - 1] - limitHz)),
    };
  };
  const near = pickNearLimit(
    heldOut.map(({ event, ticks }) => ticks.map((tick) => lowered(tick, event.recorded.eventIndex))),
    limitHz,
    nominalHz,
  );
  const bandHz = limitHz + (nominalHz - limitHz) / 4;
  const ageOf = ({ index }: TickErrors, event: number): number =>
    index - heldOut[event].event.recorded.decisionIndex;
  const weighted = near.ticks.flatMap((ticks, event) =>
    ticks.map((tick) => ({ ...tick, weights: weighAges(ages, ageOf(tick, event)) })),
  );
  const rootMeanSquare = (lead: number, age?: number): number => {
    let total = age === undefined ? 0 : BORROWED_TICKS;
    let squares = total && total * rootMeanSquare(lead) ** 2;
    for (const { futureHz, weights } of weighted) {
      const weight = lead < futureHz.length ? (age === undefined ? 1 : weights[age]) : 0;
      total += weight;
      squares += weight && weight * futureHz[lead] ** 2;
    }
    return Math.sqrt(squares / total);
  };
  const rmseHz = rootMeanSquare(0);
  const measured = ages.map((_, age) => leadSteps.map((_, lead) => rootMeanSquare(lead, age) / rmseHz));
  // Rare events such as second trips leave gaps by chance, so no age counts as calmer than a later one.
  const scales = ages.map((_, age) =>
    leadSteps.map((_, lead) => Math.max(...measured.slice(age).map((row) => row[lead]))),
  );
  const scaled = (events: readonly (readonly TickErrors[])[]): TickErrors[][] =>
    events.map((ticks, event) =>
      ticks.map((tick) => {
        const sizes = scalesAt(ages, scales, ageOf(tick, event));
        return {
          ...tick,
          pastHz: tick.pastHz.map((hz) => hz / sizes[0]),
          futureHz: tick.futureHz.map((hz, lead) => hz / sizes[lead]),
        };
      }),
    );
  const nearTicks = scaled(near.ticks);
  const mixture = fitErrorMixture(nearTicks.flat(), {
    pastCount,
    futureCount: leadSteps.length,
    components,
    seed,
  });
  const pastReachHz = scaled(heldOut.map(({ ticks }) => ticks))
    .flat()
    .reduce((most, { pastHz }) => Math.max(most, ...pastHz.map(Math.abs)), 0);
  return {
    errors: { pastCount, leadSteps, rmseHz, ages, scales, mixture, pastReachHz },
    nearestHz: nearTicks.map((ticks) => ticks.map(({ futureHz }) => futureHz[0])),
    nearEvents: near.ticks.filter((ticks) => ticks.some(({ predictedHz }) => predictedHz[0] < bandHz)).length,
  };
}
