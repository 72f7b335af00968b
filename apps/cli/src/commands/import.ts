import { refuseToOverwrite } from "@drefc/files";
import { describeImport, importPsse, type PsseOptions, writeGrid } from "@drefc/grid";
import { type Command, Option } from "commander";
import { addExample } from "../example.js";
import { positiveOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";

type Options = PsseOptions & { readonly out: string; readonly json?: boolean };

/** `drefc import`: a grid file from a PSS/E case. */
export function define(command: Command): void {
  const loadModel = new Option(
    "--load-model <kind>",
    "what loads hold constant (default: current for MW, impedance for Mvar)",
  );
  command
    .argument("<raw>", "the power flow, as a RAW file of revision 30 to 35")
    .argument("[dyr]", "the dynamic data; without it, every unit gets typical models")
    .requiredOption("--limit-hz <hz>", "the lowest frequency allowed", positiveOption)
    .addOption(loadModel.choices(["impedance", "current", "power"]))
    .option("--nominal-hz <hz>", "the rated frequency (default: the case's own)", positiveOption)
    .option("--out <file>", "where to write the grid", "grid.json")
    .option("--json", "print the result as JSON")
    .action(async (raw: string, dyr: string | undefined, { out, json, ...options }: Options) => {
      await refuseToOverwrite([out], [raw, dyr]);
      const result = await importPsse(raw, dyr, options);
      const { grid, ...facts } = result;
      await writeGrid(out, grid);
      if (json) printJson({ path: out, ...facts, ...grid.imported });
      else console.log(`${describeImport(result)}\n\nWrote ${out}`);
      printWarnings(grid.imported?.warnings ?? []);
    });
  addExample(command, "drefc import case.raw case.dyr --limit-hz 59.3 --out grid.json");
}
