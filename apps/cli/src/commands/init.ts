import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { checkWritable, InputError, writeFileAtomic } from "@drefc/files";
import { unitsSchema, type UnitOptions } from "@drefc/recordings";
import { draftStudy, studyJsonSchema } from "@drefc/study";
import { type Command, Option } from "commander";
import { addExample } from "../example.js";
import { addReadingOptions, nameOptions, withReadingOptions } from "../inspect/reading-options.js";
import { positiveOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";

const SCHEMA_FILE = "study.schema.json";

type Flags = {
  readonly out: string;
  readonly limitHz?: number;
  readonly actions?: string;
  readonly powerUnit?: UnitOptions["power"];
  readonly baseMva?: number;
  readonly force?: boolean;
  readonly json?: boolean;
};

/** `drefc init`: drafts a study from recordings, with its JSON Schema beside it. */
export function define(command: Command): void {
  command
    .argument("<recordings...>", "files, folders or globs")
    .option("--out <file>", "where to write the study", "study.json")
    .option("--limit-hz <hz>", "the lowest allowed frequency (default: 1.5 % under nominal)", positiveOption)
    .option("--actions <file>", "a table of the inputs in each event, if the recordings do not hold them")
    .addOption(
      new Option("--power-unit <unit>", "the unit of the inputs").choices(
        unitsSchema.shape.power.unwrap().options,
      ),
    );
  command.option("--base-mva <mva>", "the base of inputs in per unit", positiveOption);
  addReadingOptions(command);
  command
    .option("--force", "replace the study if it exists")
    .option("--json", "also print the study as one line of JSON")
    .action(run);
  addExample(
    command,
    "drefc init train.csv --limit-hz 59.3",
    "drefc init runs/ --actions runs/actions.csv --out studies/trips.json",
  );
}

async function run(recordings: string[], flags: Flags): Promise<void> {
  const { out, limitHz, actions, powerUnit: power, baseMva } = flags;
  if (!flags.force && existsSync(out))
    throw new InputError(`${out} exists. Choose another path with --out, or add --force to replace it.`);
  await checkWritable(out);
  const draft = await withReadingOptions(flags, (options) =>
    draftStudy(recordings, { ...options, units: { ...options.units, power, baseMva }, limitHz, actions }),
  );
  const fromStudy = (path: string): string => relative(dirname(out), path).split(sep).join("/") || ".";
  const study = {
    $schema: `./${SCHEMA_FILE}`,
    ...draft.study,
    recordings: draft.study.recordings.map(fromStudy),
    actions: draft.study.actions && fromStudy(draft.study.actions),
  };
  await writeFileAtomic(join(dirname(out), SCHEMA_FILE), `${JSON.stringify(studyJsonSchema(), null, 2)}\n`);
  await writeFileAtomic(out, `${JSON.stringify(study, null, 2)}\n`);
  printWarnings(draft.warnings.map(nameOptions));
  const next =
    study.resources?.length || !study.links
      ? `shed fit ${out} --out controller.json`
      : `dc fit ${out} --out regulator.json`;
  const summary = [
    `Wrote ${out} from ${draft.events} ${draft.events === 1 ? "event" : "events"}, and ${SCHEMA_FILE} for your editor. Check:`,
    ...draft.toCheck.map((text) => `  - ${text}`),
    `Then: drefc ${next}`,
  ].join("\n");
  if (flags.json) printJson(study);
  (flags.json ? console.error : console.log)(summary);
}
