import { InputError } from "@drefc/files";
import { formatCount, LIMITS } from "../limits.js";
import type { FormatOptions } from "../options.js";
import type { Remarks } from "../remarks.js";
import { extensionOf, findSibling, stemOf } from "../siblings.js";
import { peek, type Row, type Source } from "../source.js";
import { readBytes, readWhole } from "../text/bytes.js";
import { linesOf, readLines } from "../text/lines.js";
import { type Config, parseConfig } from "./config.js";
import { readAsciiSamples, readBinarySamples, type StoredSample } from "./records.js";
import { createSampleClock } from "./sample-clock.js";

/** Where a record keeps its configuration and its data. */
interface Parts {
  readonly configBytes: Buffer;
  readonly dataPath: string;
  readonly dataStart: number;
}

/** Opens a COMTRADE record by its .cfg or .cff. Values are primary, and time counts from the first sample. */
export async function openComtrade(path: string, format: FormatOptions, remarks: Remarks): Promise<Source> {
  const combined = extensionOf(path) === ".cff";
  const { configBytes, dataPath, dataStart } = await (combined ? splitCombined(path) : findPair(path));
  const lines = await linesOf(configBytes, path, format.encoding, remarks);
  const first = lines.findIndex(({ text }) => /^\W*file type: *CFG/i.test(text)) + 1;
  const end = lines.findIndex(({ text }, at) => at >= first && /^\W*file type:/i.test(text));
  const config = parseConfig(lines.slice(first, end < 0 ? undefined : end), path, format.dateOrder, remarks);
  const bytes = readBytes(dataPath, dataStart);
  const samples =
    config.dataType === "ASCII"
      ? readAsciiSamples(readLines(bytes, dataPath, undefined, remarks), config)
      : readBinarySamples(bytes, config, dataPath, remarks);
  const { channels, nominalHz, epochSeconds, triggerSeconds } = config;
  return {
    path,
    form: `COMTRADE ${config.revision}, ${config.dataType}`,
    rowName: "sample",
    channels,
    decimal: ".",
    nominalHz,
    ownTime: { epochSeconds, triggerSeconds },
    ...(await peek(toRows(samples, config, path, format, remarks))),
  };
}

async function findPair(path: string): Promise<Parts> {
  const configBytes = await readWhole(path, LIMITS.headerBytes);
  const dataPath = await findSibling(path, `${stemOf(path)}.dat`);
  if (dataPath) return { configBytes, dataPath, dataStart: 0 };
  throw new InputError(`${path} has no ${stemOf(path)}.dat beside it. Copy both files of the record.`);
}

async function splitCombined(path: string): Promise<Parts> {
  let text = "";
  for await (const chunk of readBytes(path)) {
    const from = Math.max(0, text.length - 200);
    text += chunk.toString("latin1");
    const mark = /--- *file type: *DAT[^\r\n]{0,80}(\r\n|\n|\r(?=[^\n]))/i.exec(text.slice(from));
    if (mark) {
      const configBytes = Buffer.from(text.slice(0, from + mark.index), "latin1");
      return { configBytes, dataPath: path, dataStart: from + mark.index + mark[0].length };
    }
    if (text.length > LIMITS.headerBytes) break;
  }
  throw new InputError(
    `${path} has no line "--- file type: DAT … ---" before its data. Export the record again.`,
  );
}

async function* toRows(
  batches: AsyncIterable<StoredSample[]>,
  config: Config,
  path: string,
  format: FormatOptions,
  remarks: Remarks,
): AsyncGenerator<Row[]> {
  const { scales, rates, dataType } = config;
  const declared = rates.at(-1)?.lastSample;
  let secondsOf: ReturnType<typeof createSampleClock> | undefined;
  let count = 0;
  for await (const samples of batches) {
    if (samples.length === 0) continue;
    const leaps = samples.slice(1, 8).map(({ number }, at) => number - samples[at].number);
    if (count === 0 && dataType !== "ASCII" && leaps.filter((leap) => leap !== 1 && leap !== 0).length >= 3) {
      throw new InputError(
        `${path}: the samples of its data are not numbered in order, so they do not have the ${config.channels.length - 1} channels in ${dataType} that it declares. Use the .cfg and .dat of one record.`,
      );
    }
    const clock = (secondsOf ??= createSampleClock(config, samples, path, format.clock, remarks));
    yield samples.map((sample, row) => {
      const { cells, fault } = sample;
      cells[0] = clock(sample, samples[row + 1], ++count);
      scales.forEach(({ gain, offset }, at) => {
        const stored = cells[at + 1];
        if (typeof stored === "number") cells[at + 1] = gain * stored + offset;
      });
      return { cells, line: count, fault };
    });
  }
  if (declared !== undefined && declared !== count) {
    remarks.warn(
      "count",
      `${path} declares ${formatCount(declared)} samples, but its data hold ${formatCount(count)}. All ${formatCount(count)} are read.`,
    );
  }
}
