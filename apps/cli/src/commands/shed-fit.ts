import { writeFileAtomic } from "@drefc/files";
import { marginWarnings } from "@drefc/load-shedding";
import { readStudy } from "@drefc/study";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { addCalibrationOptions, calibrationEvents, type CalibrationOptions } from "../calibration-options.js";
import { printJson, printWarnings } from "../output.js";
import { refuseToOverwrite } from "../overwrite.js";
import { reportShedFit } from "../report/shed-reports.js";
import { withSession } from "../run/session.js";
import { calibrateOnPlant, fitStudy } from "../shed/fit-study.js";
import { formatFit, summariseFit } from "../shed/fit-summary.js";
import { filesOfStudy } from "../study-files.js";

interface Options extends CalibrationOptions {
  readonly out: string;
  readonly report?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<study>", "a study file")
    .option("--out <file>", "where to write the controller", "controller.json")
    .option("--report <file>", "also write an HTML report of the fit")
    .option("--json", "print the summary as JSON");
  addCalibrationOptions(command).action(run);
  addExample(
    command,
    "drefc shed fit study.json --out controller.json --report fit.html",
    "drefc shed fit study.json --calibrate 600",
  );
}

async function run(studyPath: string, options: Options): Promise<void> {
  const events = calibrationEvents(options);
  const study = await readStudy(studyPath);
  await refuseToOverwrite(
    [options.out, options.report],
    [options.grid, ...(await filesOfStudy(studyPath, study))],
  );
  const fit = await fitStudy(study);
  printWarnings(fit.warnings);
  const controller =
    events === undefined
      ? fit.controller
      : await withSession("shed fit", options, (session) =>
          calibrateOnPlant(session, fit.controller, study, events),
        );
  const doubts = marginWarnings(controller);
  printWarnings(doubts);
  await writeFileAtomic(options.out, `${JSON.stringify(controller)}\n`);
  if (options.report !== undefined) await reportShedFit(options.report, studyPath, controller, fit);

  const summary = summariseFit(controller);
  if (options.json)
    printJson({ controller: options.out, ...summary, warnings: [...fit.warnings, ...doubts] });
  else
    console.log(
      `${formatFit(summary)}\n\nWrote ${[options.out, options.report].filter(Boolean).join(" and ")}`,
    );
}
