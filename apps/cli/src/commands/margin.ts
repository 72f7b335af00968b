import { type MarginRequest, readMarginInput, summariseMargin } from "@drefc/training";
import { Option, type Command } from "commander";
import { addExample } from "../example.js";
import { addReadingOptions, nameOptions, withReadingOptions } from "../inspect/reading-options.js";
import { formatMargin } from "../margin-text.js";
import { confidenceOption, countOption, numberOption, seedOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";

interface Options extends MarginRequest {
  readonly column?: string;
  readonly json?: boolean;
}

/** The options for reading a recording that also apply to a table without times. */
const TABLE_FIELDS = ["delimiter", "decimal", "encoding", "skipLines", "sheet"].map((key) => `format.${key}`);

export function define(command: Command): void {
  command
    .argument(
      "<file>",
      "a table of errors (predicted minus actual), or a .json file with a mixture or a list of errors",
    )
    .option("--confidence <share>", "the share of errors to cover (default: 0.95)", confidenceOption)
    .option(
      "--gamma <number>",
      "the bound on the squared distance MW2² (default: calibrated on the errors, or 0 for a mixture)",
      numberOption("a number from 0", (value) => value >= 0),
    )
    .addOption(
      new Option("--method <name>", "the true worst case (default) or the paper's closed form").choices([
        "exact",
        "paper",
      ]),
    )
    .option("--column <name>", "the column of errors, by name or by number from 1")
    .option("--components <count>", "how many Gaussians to fit (default: chosen by BIC)", countOption)
    .option("--seed <number>", "the seed of the fit (default: 1)", seedOption)
    .option("--json", "print the result as JSON")
    .action(run);
  addReadingOptions(command, TABLE_FIELDS);
  addExample(
    command,
    "drefc margin errors.csv --column error_hz --confidence 0.99",
    "drefc margin mixture.json --gamma 0.01",
    '  where mixture.json is { "weights": [0.9, 0.1], "means": [0, 10], "stdDevs": [1, 1] }',
  );
}

async function run(path: string, options: Options): Promise<void> {
  const source = await withReadingOptions({ ...options }, ({ format }) =>
    readMarginInput(path, options.column, format),
  );
  const summary = summariseMargin(path, { ...source, warnings: source.warnings.map(nameOptions) }, options);
  printWarnings(summary.warnings);
  if (options.json) printJson(summary);
  else console.log(formatMargin(summary));
}
