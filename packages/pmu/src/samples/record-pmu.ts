import { writeFileAtomic } from "@drefc/files";
import type { PmuNotice } from "../link/session.js";
import { type PmuSource, readPmu } from "./read-pmu.js";

/** What `recordPmu` wrote. */
export interface Recording {
  readonly rows: number;
  readonly columns: readonly string[];
}

/**
 * Writes a stream's good samples as a CSV file: the time, the frequency, and each voltage in per unit if its
 * base is given or it is sent so, and otherwise in kV. The file appears whole when the time or the signal ends.
 */
export async function recordPmu(
  path: string,
  source: PmuSource & { readonly onNotice?: (notice: PmuNotice) => void },
): Promise<Recording> {
  const recording = { rows: 0, columns: [] as string[] };
  async function* lines(): AsyncGenerator<string> {
    let inKv: boolean[] = [];
    for await (const item of readPmu(source)) {
      if (item.type === "notice") {
        source.onNotice?.(item);
        continue;
      }
      const { timeSeconds, frequencyHz, voltagesPu, magnitudes, names } = item;
      if (recording.rows++ === 0) {
        const inVolts = magnitudes.map((volts, index) =>
          volts > 0 ? volts !== voltagesPu[index] : undefined,
        );
        // A channel that shows nothing yet is taken to be like the others.
        inKv = inVolts.map(
          (is, index) => (is ?? inVolts.includes(true)) && source.voltages?.[index].baseVolts === undefined,
        );
        const voltages = names.map(
          (name, index) => `${name.replace(/_(pu|k?v)$/i, "")}_${inKv[index] ? "kv" : "pu"}`,
        );
        recording.columns = ["time_s", "frequency_hz", ...voltages];
        yield `${recording.columns.map(quote).join(",")}\n`;
      }
      const voltages = inKv.map((kv, index) => (kv ? magnitudes[index] / 1000 : voltagesPu[index]));
      const cells = [frequencyHz, ...voltages].map((value) =>
        Number.isFinite(value) ? Number(value.toPrecision(8)) : "",
      );
      yield `${timeSeconds.toFixed(6)},${cells.join(",")}\n`;
    }
  }
  await writeFileAtomic(path, lines());
  return recording;
}

function quote(name: string): string {
  return /[",;\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}
