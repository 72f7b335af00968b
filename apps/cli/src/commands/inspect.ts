import { readCriteria } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { inspectRecording } from "@drefc/recordings";
import { checkRecording, describeCheck } from "@drefc/study";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { describeInspection } from "../inspect/describe.js";
import { addReadingOptions, nameOptions, withReadingOptions } from "../inspect/reading-options.js";
import { printJson, printWarnings } from "../output.js";

/** `drefc inspect`: says how a file is read. */
export function define(command: Command): void {
  command.argument(
    "<file>",
    "text, .xlsx, COMTRADE .cfg or .cff, PSCAD .inf, PSS/E .out or .outx, or MATLAB .mat; also as .gz",
  );
  addReadingOptions(command);
  command
    .option("--criteria <file>", "also judge each event by this floor and ceiling")
    .option("--all", "list every channel")
    .option("--json", "print one line of JSON")
    .action(async (file: string, flags: { all?: boolean; json?: boolean; criteria?: string }) => {
      const criteria = flags.criteria === undefined ? undefined : await readCriteria(flags.criteria);
      const read = await withReadingOptions(flags, (options) => inspectRecording(file, options));
      const question = read.question && nameOptions(read.question);
      const inspection = {
        ...read,
        question,
        notes: read.notes.map(nameOptions),
        warnings: read.warnings.map(nameOptions),
      };
      const checks =
        criteria && !question
          ? await withReadingOptions(flags, (options) => checkRecording(file, criteria, options))
          : undefined;
      const judged = checks && { inside: checks.every(({ inside }) => inside), events: checks };
      if (flags.json) printJson({ ...inspection, trace: undefined, eventIds: undefined, criteria: judged });
      else {
        const lines = (checks ?? []).map((check) => `Criteria  ${describeCheck(check)}`);
        console.log(
          [describeInspection(inspection, flags.all ?? false), ...(checks ? ["", ...lines] : [])].join("\n"),
        );
      }
      for (const note of inspection.notes) console.error(`note: ${note}`);
      printWarnings(inspection.warnings);
      if (question) throw new InputError(question);
    });
  addExample(
    command,
    "drefc inspect trip.csv",
    "drefc inspect speeds.csv --frequency 2 --frequency-unit pu --nominal-hz 60",
  );
}
