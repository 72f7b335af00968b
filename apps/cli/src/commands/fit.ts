import { basename } from "node:path";
import { InputError, refuseToOverwrite, writeFileAtomic } from "@drefc/files";
import { listRecordings } from "@drefc/recordings";
import { readStudy } from "@drefc/study";
import { calibrate, describeFit, fit, reportPart, warningsOf, writeReport } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { addExample } from "../example.js";
import { readGroup } from "../group.js";
import { entryOf, entryOfStudy, KIND_NAMES } from "../kinds.js";
import { countOption } from "../number-option.js";
import { formatFacts, printJson, printWarnings } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";
import { version } from "../version.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly control?: string;
  readonly calibrate?: number | true;
  readonly report?: string;
  readonly json?: boolean;
}

/** `drefc fit`: a controller from the recordings of a study. */
export function define(command: Command, group?: string): void {
  const { prefix, noun, flags = {} } = readGroup(group);
  command
    .argument("<study>", "a study file")
    .option("--out <file>", `where to write the ${noun}`, `${noun}.json`);
  if (!group)
    command.addOption(
      new Option("--control <kind>", "the kind of controller (default: the study's)").choices(KIND_NAMES),
    );
  for (const [name, { help }] of Object.entries(flags)) command.option(`--${name}`, help);
  command
    .option("--report <file>", "also write an HTML report of the fit")
    .option("--json", "print the summary as JSON")
    .option(
      "--calibrate [scenarios]",
      "size the margins in closed loop on a plant (default: 600 scenarios, or more for a high confidence)",
      countOption,
    );
  addRunOptions(command).action((path: string, options: Options) => run(path, options, group));
  addExample(
    command,
    `drefc ${prefix}fit study.json --out ${noun}.json --report fit.html`,
    `drefc ${prefix}fit study.json --calibrate 600`,
  );
}

async function run(studyPath: string, options: Options, group?: string): Promise<void> {
  const { out, report, control = group } = options;
  const { prefix, noun, flags = {} } = readGroup(group);
  const unused = (["grid", "plant", "queue", "resume"] as const).find((name) => options[name] !== undefined);
  if (options.calibrate === undefined && unused)
    throw new InputError(
      `--${unused} has no effect without --calibrate. Add that, or leave --${unused} out.`,
    );
  let study = await readStudy(studyPath);
  for (const [name, { apply }] of Object.entries(flags)) if (name in options) study = apply(study);
  const tables = study.actions === undefined ? [] : [study.actions];
  const recordings = await listRecordings(study.recordings, tables);
  await refuseToOverwrite([out, report], [options.grid, studyPath, ...tables, ...recordings]);

  const kind = await (control === undefined ? entryOfStudy(study, studyPath) : entryOf(control)).load();
  const fitted = await fit(kind, study);
  printWarnings(fitted.warnings);
  const events = options.calibrate === true ? undefined : options.calibrate;
  if (options.calibrate === undefined) return finish(fitted.controller);
  // The session keeps its progress until the files are written.
  await withCommandSession(`${prefix}fit`, options, async (session) =>
    finish(await calibrate(session, kind, fitted.controller, study, { events })),
  );

  async function finish(controller: typeof fitted.controller): Promise<void> {
    const marginWarnings = warningsOf(kind, controller);
    printWarnings(marginWarnings);
    await writeFileAtomic(out, `${JSON.stringify(controller)}\n`);
    if (report !== undefined) {
      const parts = [await reportPart(kind, controller, { fit: fitted })];
      await writeReport(report, {
        title: `${kind.title}: the fit`,
        facts: [basename(studyPath)],
        version,
        parts,
      });
    }
    const { figures, facts } = describeFit(kind, controller);
    if (options.json)
      printJson({ [noun]: out, ...figures, warnings: [...fitted.warnings, ...marginWarnings] });
    else console.log(`${formatFacts(facts)}\n\nWrote ${[out, report].filter(Boolean).join(" and ")}`);
  }
}
