import { gzipSync } from "node:zlib";
import { isInputError } from "@drefc/files";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inspectRecording, readEpisodes, readTable } from "../src/index.js";
import { parseNumber } from "../src/text/number.js";
import { daysOf, parseStamp } from "../src/time/date-time.js";
import { fall, scratchWriter, times, toText } from "./scratch.js";
import { comtrade, matlab4, matlab5, modelica, pscad, psse, rawWorkbook, sheetRows } from "./writers.js";

// FUZZ_RUNS=20000 FUZZ_SEED=7 makes a longer search.
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) };
const write = scratchWriter();
const AT = times(10, 2.5);
const analog = [{ name: "f", unit: "Hz", gain: 0.001, offset: 50, values: AT.map(fall) }];
const record = (type) => comtrade({ analog, type, status: [AT.map(() => 1)], rates: ["10,12", "10,26"] });
const dated = AT.map((time) => ["a", `19/08/2019 10:00:0${time}`, fall(time), 231]);

const scope = { out: { time: AT, signals: [{ values: AT.map(fall), label: "f" }] } };

const SAMPLES = {
  csv: { ".csv": toText([["event", "time", "f", "U [kV]"], ...dated]) },
  "fixed-width text": {
    ".txt": `# Run\n    time       f\n       s      Hz\n${AT.map((time) => `${time.toFixed(2).padStart(8)}${fall(time).toFixed(3).padStart(8)}\n`).join("")}`,
  },
  "ASCII COMTRADE": { ".cfg": record("ASCII").cfg, ".dat": record("ASCII").dat },
  "binary COMTRADE": { ".cfg": record("BINARY").cfg, ".dat": record("BINARY").dat },
  "combined COMTRADE": { ".cff": record("FLOAT32").cff },
  PSCAD: pscad(AT, analog),
  "PSS/E": { ".outx": psse(AT, analog) },
  "MATLAB 4": { ".mat": matlab4({ t: [AT], f: [AT.map(fall)] }) },
  "MATLAB 5": { ".mat": matlab5(scope) },
  "compressed MATLAB 5": { ".mat": matlab5(scope, true) },
  Modelica: { ".mat": modelica(AT, analog) },
  gzip: { ".csv.gz": gzipSync(toText([["event", "time", "f", "U [kV]"], ...dated])) },
  workbook: { ".xlsx": rawWorkbook([sheetRows([["time", "f"], ...AT.map((time) => [time, fall(time)])])]) },
  "two meters": {
    ".csv": toText([
      ["SOC", "FRACSEC", "pmu", "f"],
      ...AT.flatMap((time, row) =>
        ["a", "b"].map((id) => [17e8 + Math.floor(time), 1e5 * (row % 10), id, fall(time)]),
      ),
    ]),
  },
};

const piece = fc.oneof(
  fc.constantFrom(
    "",
    "\n",
    ",",
    ";",
    " ",
    '"',
    "-",
    ".",
    "0",
    "e308",
    "e-300",
    "99999999999",
    "NaN",
    "#",
    "\0",
    "\xff\xfe",
    "\xff\xff\xff\x7f",
  ),
  fc.string({ unit: "binary-ascii", maxLength: 4 }),
);
const edits = fc.array(
  fc.tuple(fc.nat(), fc.double({ min: 0, max: 1, noNaN: true }), fc.nat(), fc.nat(12), piece),
  { minLength: 1, maxLength: 4 },
);

async function orRefusal(promise) {
  return promise.catch((error) => {
    if (!isInputError(error)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  });
}

function expectFinite(value) {
  JSON.stringify(value, (key, field) => {
    if (typeof field === "number" && !Number.isFinite(field)) throw new Error(`${key} is ${field}`);
    return field;
  });
}

describe("under fuzzing", () => {
  it.each(Object.keys(SAMPLES))(
    "damaged %s gives finite numbers or a refusal",
    async (kind) => {
      const ends = Object.keys(SAMPLES[kind]);
      await fc.assert(
        fc.asyncProperty(edits, fc.constantFrom(1, undefined), async (changes, eventAtSeconds) => {
          const texts = ends.map((end) => Buffer.from(SAMPLES[kind][end]).toString("latin1"));
          for (const [file, reach, offset, length, text] of changes) {
            const old = texts[file % ends.length];
            const at = offset % Math.ceil(100 + reach * old.length);
            // A binary file is mostly lost after bytes that shift, so half the edits overwrite in place.
            texts[file % ends.length] =
              old.slice(0, at) + text + old.slice(at + (length % 2 ? length : text.length));
          }
          const [path] = ends.map((end, k) => write(`fuzz${end}`, Buffer.from(texts[k], "latin1")));
          const format = { where: kind === "two meters" && eventAtSeconds ? "pmu=a" : undefined };
          expectFinite(await orRefusal(inspectRecording(path, { format })));
          expectFinite(
            await orRefusal(
              readEpisodes([path], {
                nominalHz: 50,
                columns: { frequency: "f" },
                actAfterSeconds: 1,
                eventAtSeconds,
                format,
              }),
            ),
          );
        }),
        RUNS,
      );
    },
    0,
  );

  it("any table comes back exactly, in any dialect", async () => {
    const value = fc
      .oneof(
        fc.double({ min: -1e9, max: 1e9, noNaN: true }),
        fc.integer({ min: -9999, max: 9999 }).map((n) => n / 100),
      )
      .map((x) => x + 0);
    const rows = fc
      .integer({ min: 2, max: 5 })
      .chain((width) =>
        fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 15 }),
      );
    const dialects = fc.constantFrom(
      [",", "."],
      [";", "."],
      [";", ","],
      ["\t", ","],
      [" ", "."],
      ["  ", ","],
    );
    await fc.assert(
      fc.asyncProperty(
        rows,
        dialects,
        fc.constantFrom("\n", "\r\n", "\r"),
        fc.constantFrom("", "Run 7 of 12\n\n", "# "),
        async (table, [delimiter, decimal], end, above) => {
          const text =
            above +
            toText(
              [
                table[0].map((_, k) => `c${k}`),
                ...table.map((cells) => cells.map((x) => String(x).replace(".", decimal))),
              ],
              delimiter,
            );
          const { columns } = await readTable(write("t.csv", text.replaceAll("\n", end)));
          expect(columns).toEqual(
            table[0].map((_, k) => ({ name: `c${k}`, values: table.map((cells) => cells[k]) })),
          );
        },
      ),
      { ...RUNS, numRuns: 3 * RUNS.numRuns },
    );
  }, 0);

  it("a decimal is read as the nearest double", () => {
    const decimals = fc.stringMatching(/^-?\d{1,12}(\.\d{0,12})?$/);
    fc.assert(
      fc.property(decimals, (text) => Object.is(parseNumber(text, "."), Number(text))),
      { ...RUNS, numRuns: 30 * RUNS.numRuns },
    );
  }, 0);

  it("an ISO date-time is read as Date reads it", () => {
    const dates = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });
    fc.assert(
      fc.property(dates, (moment) => {
        const { date, seconds } = parseStamp(moment.toISOString());
        return Math.round(1000 * (86_400 * daysOf(date).ymd + seconds)) === moment.getTime();
      }),
      { ...RUNS, numRuns: 10 * RUNS.numRuns },
    );
  }, 0);
});
