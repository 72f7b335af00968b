import {
  chooseLayout,
  chooseLeads,
  createForecaster,
  fitModel,
  liftsHz,
  outline,
  replayErrors,
  type TickErrors,
  withMeterNoise,
} from "@drefc/closed-loop";
import { type ReadingSettings, readingSettingsOf, type RecordedEvent, type Study } from "@drefc/study";
import { explainUnidentifiable, fitEnvelope } from "@drefc/training";
import type { Regulator } from "../regulator.js";
import { checkExcitation } from "./check-excitation.js";
import { fitWarnings } from "./fit-warnings.js";
import { fitMargins } from "./fit-margins.js";
import { checkLifts, checkRecordings } from "./recording-checks.js";

const SMOOTHING_SECONDS = 1;
/** A rise is held for this many times the smoothing: by default, for longer than a swing between areas. */
const HOLD_SHARE = 1.5;

/** A regulator, with what an engineer needs in order to judge it. */
export interface RegulatorFit {
  readonly regulator: Regulator;
  /** For each event, in order: its errors at every tick, by a model that never saw it. */
  readonly heldOut: readonly (readonly TickErrors[])[];
  /** Warnings about the recordings and the model. `marginWarnings` has those about the margins. */
  readonly warnings: readonly string[];
}

/**
 * Fits a regulator: a Koopman model with the links as inputs, a joint mixture of its past and future
 * out-of-sample errors, and margins that hold the limit when the events are replayed in closed loop.
 *
 * @param reading How the events were read, as `readTrainingEvents` reports it.
 */
export function fitRegulator(
  study: Study,
  recorded: readonly RecordedEvent[],
  reading?: ReadingSettings,
): RegulatorFit {
  const links = checkRecordings(study, recorded);
  const events = withMeterNoise(recorded, study);
  const { nominalHz, limitHz, confidence, seed } = study;
  const { stepSeconds } = events[0];
  const layout = chooseLayout(study, events);
  const { horizonSteps, tickSteps, pastCount, windowSamples } = layout;
  const inputNames = links.map(({ name }) => name);
  const fit = explainUnidentifiable(() => fitModel(events, layout, { nominalHz, inputNames, seed }));
  const warnings = fit.warnings.map(({ message }) => message);

  const { forced } = createForecaster(fit.model, nominalHz, horizonSteps);
  const lift = (inputMw: (step: number, link: number) => number): number[] =>
    liftsHz(forced, links.length, inputMw);
  warnings.push(
    ...checkLifts(
      inputNames,
      links.map(({ maxMw }, alone) => lift((_, link) => (link === alone ? maxMw : 0))),
    ),
  );
  const leadSteps = chooseLeads(
    lift((_, link) => links[link].maxMw),
    layout,
    stepSeconds,
    study.regulation?.futureErrors,
  );

  const forecasters = fit.foldModels.map((model) => createForecaster(model, nominalHz, horizonSteps));
  const { foldOfEvent } = fit;
  const heldOut = events.map((event, index) =>
    replayErrors(event, forecasters[foldOfEvent[index]], layout, leadSteps, nominalHz),
  );
  const smoothingSeconds = study.regulation?.smoothingSeconds ?? SMOOTHING_SECONDS;
  const planning = {
    reading: reading ?? readingSettingsOf(study, stepSeconds),
    limitHz,
    ...(study.criteria && { criteria: study.criteria }),
    links,
    tickSteps,
    smoothingSeconds,
    holdSeconds: HOLD_SHARE * smoothingSeconds,
  };
  const record = { events, ticks: heldOut, foldOfEvent, forecasters, pastCount, leadSteps };
  const { farFromLimit, ...margins } = fitMargins(study, planning, record);

  const outlines = events.flatMap(({ frequencyHz, voltagesPu, inputsMw }, event) =>
    heldOut[event].map(({ index }) =>
      outline(
        frequencyHz.slice(index + 1 - windowSamples, index + 1),
        voltagesPu[index],
        inputsMw[index - 1],
      ),
    ),
  );
  const regulator: Regulator = {
    formatVersion: 1,
    kind: "dc-regulation",
    ...planning,
    confidence,
    model: fit.model,
    ...margins,
    envelope: fitEnvelope(outlines),
  };
  warnings.push(...fitWarnings(regulator, layout, farFromLimit), ...checkExcitation(regulator, events));
  return { regulator, heldOut, warnings };
}
