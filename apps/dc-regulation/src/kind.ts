import type { MarginSource } from "@drefc/closed-loop";
import { validate } from "@drefc/files";
import { LINK_RIVALS } from "@drefc/rivals";
import { type ControllerKind, defineKind, type Rival } from "@drefc/workflow";
import { z } from "zod";
import { describeRegulator } from "./describe.js";
import { concludeRegulation, type DcTypes, regulationTable } from "./figures.js";
import { fitRegulator } from "./fit/fit-regulator.js";
import { prepareLiveRegulator } from "./live/live-regulator.js";
import { marginWarnings } from "./margin-warnings.js";
import { CALIBRATION_ROUNDS, noteCalibration, offerRegulators } from "./plant/calibrate.js";
import { recordTraining } from "./plant/record-training.js";
import { scaleExcitation, surveyScenario } from "./plant/survey.js";
import { parseRegulator, type Regulator } from "./regulator.js";
import { reportRegulator } from "./report.js";

const scaleSchema = z
  .strictObject({ level: z.number().positive().max(1), seconds: z.number().positive() })
  .optional();

function withMargins(source: MarginSource, description: string): Rival<Regulator> {
  return { description, prepareLive: (regulator) => prepareLiveRegulator(regulator, source) };
}

/** The kind `dc`, for `@drefc/workflow`. */
export const dcKind: ControllerKind<DcTypes> = defineKind<DcTypes>({
  name: "dc",
  title: "DC regulation",
  module: import.meta.url,
  inputs: "links",
  // A regulator can correct itself, so it starts sooner than the one decision to shed.
  studyFields: () => ({ actAfterSeconds: 0.3 }),
  survey: { scenarios: 24, runs: 2, run: surveyScenario, conclude: scaleExcitation },
  record: (plant, scenario, scale) =>
    recordTraining(plant, scenario, validate(scaleSchema, scale, "The scale")),
  fit(study, { events, settings }) {
    const { regulator, ...fit } = fitRegulator(study, events, settings);
    return { ...fit, controller: regulator };
  },
  parse: parseRegulator,
  // After a calibration the margins' record is that of the calibration, of which the workflow warns.
  warnings: (regulator) => (regulator.calibration ? [] : marginWarnings(regulator)),
  describe: describeRegulator,
  prepareLive: (regulator) => prepareLiveRegulator(regulator, "drefc"),
  family: {
    rounds: CALIBRATION_ROUNDS,
    offer: (regulator, { choose, rehearse }) => offerRegulators(regulator, choose, rehearse),
    note: noteCalibration,
  },
  rivals: {
    static: withMargins("static", "margins never updated"),
    paper: withMargins("paper", "closed-form margins"),
    robust: withMargins("robust", "largest errors as margins"),
    ...LINK_RIVALS,
  },
  timed: true,
  conclude: (regulator, { evaluation, scenarios }) =>
    concludeRegulation(
      regulator,
      evaluation,
      scenarios.map(({ outcomes }) => outcomes),
    ),
  tables: (evaluation) => [regulationTable(evaluation)],
  pictured: ["static", "robust"],
  report: reportRegulator,
});
