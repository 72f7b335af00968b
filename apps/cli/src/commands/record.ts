import { checkWritable } from "@drefc/files";
import { recordPmu } from "@drefc/pmu";
import type { Command } from "commander";
import { addExample } from "../example.js";
import { createNoticeLog } from "../live/notice-log.js";
import { addPmuOptions, type PmuFlags, toPmuSource } from "../live/pmu-options.js";
import { printJson } from "../output.js";

/** `drefc record`: a synchrophasor stream as a CSV file. */
export function define(command: Command): void {
  addPmuOptions(command, true, "every voltage phasor")
    .option("--out <file>", "where to write the CSV", "pmu.csv")
    .option("--json", "print the result as JSON")
    .action(async (options: PmuFlags & { readonly out: string; readonly json?: boolean }) => {
      const { out: path } = options;
      await checkWritable(path);
      const log = createNoticeLog();
      const recording = await recordPmu(path, { ...toPmuSource(options), onNotice: log.add }).finally(
        log.close,
      );
      if (options.json) printJson({ path, ...recording });
      else console.log(`Wrote ${path}: ${recording.rows} rows of ${recording.columns.join(", ")}`);
    });
  addExample(command, "drefc record --pmu tcp://127.0.0.1:4712 --id 1 --seconds 30 --out event.csv");
}
