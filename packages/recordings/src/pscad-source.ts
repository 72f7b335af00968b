import { InputError } from "@drefc/files";
import { type Channel, checkColumnCount, createChannel } from "./columns/channel.js";
import { LIMITS } from "./limits.js";
import type { FormatOptions } from "./options.js";
import type { Remarks } from "./remarks.js";
import { findSibling, stemOf } from "./siblings.js";
import { peek, type Row, type Source } from "./source.js";
import { readBytes, readWhole } from "./text/bytes.js";
import { linesOf, readLines } from "./text/lines.js";
import { parseNumber } from "./text/number.js";

const CHANNELS_A_FILE = 10;

/** Opens a PSCAD run: the .inf that names the channels, and the .out files that hold ten of them each. */
export async function openPscad(path: string, format: FormatOptions, remarks: Remarks): Promise<Source> {
  const channels = await readChannels(path, format, remarks);
  const count = channels.length - 1;
  const parts: Part[] = [];
  for (let first = 0; first < count; first += CHANNELS_A_FILE) {
    const name = `${stemOf(path)}_${String(parts.length + 1).padStart(2, "0")}.out`;
    const alone = count <= CHANNELS_A_FILE ? await findSibling(path, `${stemOf(path)}.out`) : undefined;
    const file = (await findSibling(path, name)) ?? alone;
    if (!file) {
      throw new InputError(
        `${path} lists ${count} channels, but ${name} is not beside it. Copy all the .out files of the run.`,
      );
    }
    const width = 1 + Math.min(CHANNELS_A_FILE, count - first);
    parts.push({ file, rows: [], stream: readPart(file, width, format, remarks) });
  }
  return {
    path,
    form: "PSCAD",
    rowName: "line",
    channels,
    decimal: ".",
    ownTime: {},
    ...(await peek(joinParts(parts, remarks))),
  };
}

async function readChannels(path: string, format: FormatOptions, remarks: Remarks): Promise<Channel[]> {
  const channels = [createChannel(0, ["time"], "s")];
  for (const { text, line } of await linesOf(
    await readWhole(path, LIMITS.headerBytes),
    path,
    format.encoding,
    remarks,
  )) {
    const number = /^\s*PGB\(\s*(\d+)\s*\)/i.exec(text)?.[1];
    if (number === undefined) continue;
    if (Number(number) !== channels.length) {
      throw new InputError(
        `${path}, line ${line}: PGB(${number}) stands where PGB(${channels.length}) is due. Use the .inf as PSCAD wrote it.`,
      );
    }
    const field = (name: string): string =>
      new RegExp(`${name}\\s*=\\s*"([^"]*)"`, "i").exec(text)?.[1] ?? "";
    const name = field("Desc");
    channels.push(
      createChannel(channels.length, [name, name && `${field("Group")}: ${name}`], field("Units")),
    );
  }
  checkColumnCount(channels.length, path);
  if (channels.length > 1) return channels;
  throw new InputError(
    `${path} has no line such as PGB(1) Output Desc="…", so it is no PSCAD channel list. For COMTRADE, give the .cfg.`,
  );
}

interface Part {
  readonly file: string;
  readonly stream: AsyncGenerator<Row[]>;
  rows: Row[];
}

async function* readPart(
  file: string,
  width: number,
  format: FormatOptions,
  remarks: Remarks,
): AsyncGenerator<Row[]> {
  for await (const lines of readLines(readBytes(file), file, format.encoding, remarks)) {
    yield lines.flatMap(({ text, line }) => {
      const cells = text.trim().split(/[\s,]+/);
      const isData = cells.length === width && Number.isFinite(parseNumber(cells[0], "."));
      // The first line is the run's description.
      if (cells[0] === "" || (line === 1 && !isData)) return [];
      if (cells.length === width) return [{ cells, line }];
      return [
        {
          cells,
          line,
          fault: `${file} has ${cells.length} cells there, where the .inf calls for ${width}. Use the files of one run.`,
        },
      ];
    });
  }
}

/** Sets the files' rows side by side. */
async function* joinParts(parts: readonly Part[], remarks: Remarks): AsyncGenerator<Row[]> {
  try {
    for (;;) {
      for (const part of parts) {
        while (part.rows.length === 0) {
          const next = await part.stream.next();
          if (next.done) break;
          part.rows = next.value;
        }
      }
      const count = parts.reduce((fewest, { rows }) => Math.min(fewest, rows.length), Infinity);
      if (count === 0) break;
      const batches = parts.map(({ rows }) => rows.splice(0, count));
      yield batches[0].map(({ cells, line }, at) => {
        const rows = batches.map((batch) => batch[at]);
        const other = rows.findIndex(
          (row) => row.cells[0] !== cells[0] && Number(row.cells[0]) !== Number(cells[0]),
        );
        const clash =
          other < 0
            ? undefined
            : `the time is ${cells[0]} in ${parts[0].file}, but ${rows[other].cells[0]} in ${parts[other].file}. Use the files of one run.`;
        const fault = rows.find((row) => row.fault)?.fault ?? clash;
        return { cells: [cells[0], ...rows.flatMap((row) => row.cells.slice(1))], line, fault };
      });
    }
    const [ended, longer] = [true, false].map((empty) =>
      parts.find(({ rows }) => (rows.length === 0) === empty),
    );
    if (ended && longer)
      remarks.warn("parts", `${ended.file} ends before ${longer.file}. The run is read up to its end.`);
  } finally {
    await Promise.all(parts.map(({ stream }) => stream.return([])));
  }
}
