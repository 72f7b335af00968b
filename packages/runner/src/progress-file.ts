import { appendFileSync, closeSync, createReadStream, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { checkFormatVersion, explainFileError } from "@drefc/files";
import { z } from "zod";
import type { RunInputs } from "./run-inputs.js";
import type { ScenarioResult } from "./task.js";

const FORMAT_VERSION = 1;

const count = z.int().nonnegative();
const lineSchema = z.union([
  z.strictObject({ step: count, index: count, value: z.unknown() }),
  z.strictObject({ step: count, index: count, failure: z.string() }),
  z.strictObject({
    formatVersion: z.literal(FORMAT_VERSION),
    step: count,
    inputs: z.record(z.string(), z.string()),
  }),
]);

/** A line of a progress file: the inputs of one step of a run, or one of that step's results. */
export type ProgressLine = z.output<typeof lineSchema>;

/** Appends to a progress file. Each line is with the operating system before the call returns. */
export interface ProgressWriter {
  writeInputs(step: number, inputs: RunInputs): void;
  writeResult(step: number, index: number, result: ScenarioResult): void;
  close(): void;
}

/** Reads a progress file. A line that a kill cut short is passed over, so its scenario runs again. */
export async function* readProgressFile(path: string): AsyncGenerator<ProgressLine> {
  const input = createReadStream(path);
  try {
    for await (const text of createInterface({ input })) {
      const document = parseOrSkip(text);
      checkFormatVersion(document, FORMAT_VERSION, path);
      const line = lineSchema.safeParse(document);
      if (line.success) yield line.data;
    }
  } catch (error) {
    throw explainFileError(error, "read", path);
  } finally {
    input.destroy();
  }
}

/** Opens a progress file for appending, and makes its folder. */
export function openProgressWriter(path: string): ProgressWriter {
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(path, "a");
  // The line break comes first, so that a line cut short cannot spoil the next.
  const write = (line: string): void => appendFileSync(file, `\n${line}`);
  return {
    writeInputs: (step, inputs) => write(JSON.stringify({ formatVersion: FORMAT_VERSION, step, inputs })),
    writeResult: (step, index, result) =>
      write(
        "json" in result
          ? `{"step":${step},"index":${index},"value":${result.json}}`
          : JSON.stringify({ step, index, ...result }),
      ),
    close: () => closeSync(file),
  };
}

function parseOrSkip(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
