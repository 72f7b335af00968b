import { dcKind, fitRegulator, marginWarnings as regulatorWarnings } from "@drefc/dc-regulation";
import { InputError } from "@drefc/files";
import { fitController, marginWarnings } from "@drefc/load-shedding";
import { listScenarios } from "@drefc/plant";
import { readTrainingEvents, type Study, type TrainingEvents } from "@drefc/study";
import type { Bench } from "./bench.js";
import { errorsAlongForecasts, errorsFromTickToTick } from "./conditioning/error-series.js";
import { fitJointDensity, measureGain } from "./conditioning/experiment.js";
import { compareCosts } from "./cost/experiment.js";
import { compareDensities } from "./density/experiment.js";
import { type Figures, judgeFigures } from "./figures.js";
import type { Finding } from "./finding.js";
import { PAPER } from "./paper.js";
import { compareQuantiles } from "./quantiles/experiment.js";
import { checkRegulation } from "./regulation/experiment.js";
import { checkShedding } from "./shedding/experiment.js";
import { timeMethods } from "./timing/experiment.js";

const SIZES = {
  full: { trainingEvents: PAPER.trainingEvents, scenarios: PAPER.scenarios, timingRounds: 10 },
  quick: { trainingEvents: 60, scenarios: 30, timingRounds: 2 },
};

/** How many methods each check of safety runs. */
const METHODS = { shed: 7, dc: 5 };

/** How to run the experiments. */
export interface ReproductionOptions {
  readonly seed: number;
  /** Far fewer events than the paper's, to see that everything runs. */
  readonly quick?: boolean;
}

/** The paper's section IV, run on one plant. It is plain data: save it with `JSON.stringify`. */
export interface Reproduction {
  readonly formatVersion: 1;
  readonly plant: string;
  readonly nominalHz: number;
  readonly seed: number;
  /** Asked for, for each controller. */
  readonly trainingEvents: number;
  readonly scenarios: number;
  /** The length of a training event for load shedding. */
  readonly trajectorySeconds: number;
  readonly findings: readonly Finding[];
  readonly warnings: readonly string[];
  readonly figures: Figures;
}

/** The most runs of a plant that {@link reproduce} takes. */
export function reproductionRuns({ links }: Bench["description"], { quick }: ReproductionOptions): number {
  const { trainingEvents, scenarios } = SIZES[quick ? "quick" : "full"];
  const surveyRuns = dcKind.survey ? dcKind.survey.scenarios * dcKind.survey.runs : 0;
  const dcRuns = surveyRuns + trainingEvents + METHODS.dc * scenarios;
  return trainingEvents + METHODS.shed * scenarios + (links.length > 0 ? dcRuns : 0);
}

/** Trains both controllers on a plant, and runs every experiment. The seed fixes all figures but the times. */
export async function reproduce(bench: Bench, { seed, quick }: ReproductionOptions): Promise<Reproduction> {
  const { name, nominalHz, durationSeconds, loads, links } = bench.description;
  if (loads.length === 0) {
    throw new InputError(`The plant "${name}" has no load to shed, and most experiments need one. Add one.`);
  }
  const { trainingEvents, timingRounds, ...size } = SIZES[quick ? "quick" : "full"];
  const scenarios = listScenarios("evaluation", seed, size.scenarios);
  const trajectorySeconds = Math.max(durationSeconds, bench.extensible ? PAPER.trajectorySeconds : 0);
  const warnings: string[] = [];

  async function train(control: "shed" | "dc", seconds: number): Promise<TrainingEvents & { study: Study }> {
    bench.announce(`  simulating ${trainingEvents} training events of ${seconds} s`);
    const study = await bench.record(control, trainingEvents, seconds);
    bench.announce("  fitting the model");
    const read = await readTrainingEvents(study, control === "shed" ? "resources" : "links");
    const lost = trainingEvents - read.events.length;
    if (lost > 0)
      warnings.push(
        `${lost} of ${trainingEvents} ${control} training events collapsed, failed or could not be read.`,
      );
    warnings.push(...read.warnings);
    return { ...read, study };
  }

  bench.announce("Load shedding");
  const shed = await train("shed", trajectorySeconds);
  const fit = fitController(shed.study, shed.events, shed.settings);
  const { controller } = fit;
  warnings.push(...[...fit.warnings, ...marginWarnings(controller)].map((text) => `Load shedding: ${text}`));
  bench.announce("  modelling its errors");
  const density = compareDensities(
    fit.heldOut.map(({ predictedHz, actualHz }) => predictedHz - actualHz),
    seed,
  );
  const seriesHz = errorsAlongForecasts(fit, shed.events);
  const { stepSeconds } = controller.reading;
  const joints = [1, 2].map((lag) => fitJointDensity(seriesHz, lag, seed));
  const conditioning = { stepSeconds, joints, alongForecast: measureGain(seriesHz, seed) };
  bench.announce(`  checking safety in ${scenarios.length} scenarios`);
  const { figures: shedding, windows } = await checkShedding(bench, controller, {
    scenarios,
    deviationHz: density.deviationHz,
    seed,
  });
  bench.announce("  pricing each confidence, and timing against the scenario method");
  const cost = compareCosts(controller, windows, shedding.gamma);
  const timing = timeMethods(controller, windows, { gamma: shedding.gamma, seed, rounds: timingRounds });
  bench.announce("Quantiles of random mixtures");
  let figures: Figures = { density, conditioning, quantiles: compareQuantiles(seed), shedding, timing, cost };

  if (links.length > 0) {
    bench.announce("DC regulation");
    const dc = await train("dc", durationSeconds);
    const { regulator, heldOut, warnings: fitWarnings } = fitRegulator(dc.study, dc.events, dc.settings);
    warnings.push(
      ...[...fitWarnings, ...regulatorWarnings(regulator)].map((text) => `DC regulation: ${text}`),
    );
    const ticks = Math.ceil(controller.horizonSteps / regulator.tickSteps);
    const fromTickToTick = measureGain(errorsFromTickToTick(heldOut, ticks), seed);
    bench.announce(`  checking safety in ${scenarios.length} scenarios`);
    const regulation = await checkRegulation(bench, regulator, { scenarios, seed });
    const { conditional, marginal } = regulator.training.logLikelihood;
    const gains = { fromTickToTick, logGain: conditional - marginal };
    figures = { ...figures, conditioning: { ...conditioning, regulator: gains }, regulation };
  }
  const findings = judgeFigures(figures);
  return {
    formatVersion: 1,
    plant: name,
    nominalHz,
    seed,
    trainingEvents,
    scenarios: scenarios.length,
    trajectorySeconds,
    findings,
    warnings,
    figures,
  };
}
