import { marginWarnings } from "@drefc/dc-regulation";
import { writeFileAtomic } from "@drefc/files";
import { readStudy } from "@drefc/study";
import type { Command } from "commander";
import { addCalibrationOptions, calibrationEvents, type CalibrationOptions } from "../calibration-options.js";
import { calibrateDcOnPlant, fitDcStudy } from "../dc/fit-study.js";
import { formatDcFit, summariseDcFit } from "../dc/fit-summary.js";
import { addExample } from "../example.js";
import { printJson, printWarnings } from "../output.js";
import { refuseToOverwrite } from "../overwrite.js";
import { reportDcFit } from "../report/dc-reports.js";
import { withSession } from "../run/session.js";
import { filesOfStudy } from "../study-files.js";

interface Options extends CalibrationOptions {
  readonly out: string;
  readonly static?: boolean;
  readonly report?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<study>", "a study file with `links`")
    .option("--out <file>", "where to write the regulator", "regulator.json")
    .option("--static", "fit the variant that never updates its margins")
    .option("--report <file>", "also write an HTML report of the fit")
    .option("--json", "print the summary as JSON");
  addCalibrationOptions(command).action(run);
  addExample(
    command,
    "drefc dc fit study.json --out regulator.json",
    "drefc dc fit study.json --calibrate 300",
  );
}

async function run(studyPath: string, options: Options): Promise<void> {
  const scenarios = calibrationEvents(options);
  const study = await readStudy(studyPath);
  await refuseToOverwrite(
    [options.out, options.report],
    [options.grid, ...(await filesOfStudy(studyPath, study))],
  );
  const fit = await fitDcStudy(
    options.static ? { ...study, regulation: { ...study.regulation, online: false } } : study,
  );
  let { regulator } = fit;
  if (scenarios !== undefined) {
    regulator = await withSession("dc fit", options, (session) =>
      calibrateDcOnPlant(session, fit.regulator, study, scenarios),
    );
  }
  const warnings = [...fit.warnings, ...marginWarnings(regulator)];
  printWarnings(warnings);
  await writeFileAtomic(options.out, `${JSON.stringify(regulator)}\n`);
  if (options.report !== undefined) await reportDcFit(options.report, studyPath, regulator, fit);

  const summary = summariseDcFit(regulator);
  if (options.json) printJson({ regulator: options.out, ...summary, warnings });
  else
    console.log(
      `${formatDcFit(summary)}\n\nWrote ${[options.out, options.report].filter(Boolean).join(" and ")}`,
    );
}
