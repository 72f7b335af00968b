import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { inspectRecording, listRecordings, readEpisodes, readTable } from "../src/index.js";
import { fall, faultFile, scratchWriter, times, toText } from "./scratch.js";
import { comtrade, matlab4, matlab5, modelica, psse, rawWorkbook, sheetRows, transpose } from "./writers.js";

const write = scratchWriter();
const T = times(10, 3);
const F = T.map(fall);
const V = T.map((time) => 1.02 - time / 100);
const FALL = { nadirHz: expect.closeTo(49, 5), nadirSeconds: 3, disturbance: { onsetSeconds: 1 } };
const CSV = toText([["t", "f"], ...transpose([T, F])]);
const inspect = (name, content, options) => inspectRecording(write(name, content), options);
const CHANNELS = [
  { name: "VOLT    153 [MID230      230.00]", values: V },
  { name: "FREQ    153 [MID230      230.00]", values: F.map((hz) => hz / 50 - 1) },
];

describe("a PSS/E channel file", () => {
  it.each(["a.out", "a.outx", "a.bin"])("is read by its content, as %s", async (name) => {
    expect(await inspect(name, psse(T, CHANNELS), { nominalHz: 50 })).toMatchObject({
      ...FALL,
      rows: 31,
      stepSeconds: 0.1,
      channels: [{ role: "time" }, { role: "voltage" }, { role: "frequency" }],
      warnings: [],
    });
  });

  it("answers to the names in its export", async () => {
    const columns = { frequency: "2 - FREQ 153 [MID230 230.00]", voltages: ["VOLT 153 [MID230 230.00]"] };
    const { outcomes } = await readEpisodes([write("a.out", psse(T, CHANNELS))], {
      nominalHz: 50,
      columns,
      actAfterSeconds: 1,
    });
    expect(outcomes[0].episode.frequencyHz).toEqual(F.map((hz) => expect.closeTo(hz, 5)));
  });

  it("is read up to a cut, with a warning, and refused where a record has another length", async () => {
    const bytes = psse(T, CHANNELS);
    expect(await inspect("a.out", bytes.subarray(0, -14), { nominalHz: 50 })).toMatchObject({
      rows: 30,
      warnings: [expect.stringContaining("cut short")],
    });
    bytes.writeFloatLE(3, bytes.length - 24);
    await expect(inspect("a.out", bytes)).rejects.toThrow(/sample 31.*2 channels.*dyntools/);
    bytes.writeFloatLE(2e9, 12);
    await expect(inspect("a.out", bytes)).rejects.toThrow("limit");
  });
});

describe("a MAT-file", () => {
  const slow = times(5, 6);
  const scope = (time, ...signals) => ({
    time,
    signals: signals.map(([label, values]) => ({ values, dimensions: [1], label })),
    blockName: "m/Scope",
  });

  it.each(
    Object.entries({
      "vectors of level 4": matlab4({ f: [F], t: [T], fs: [[10]] }),
      "vectors of level 5": matlab5({ f: F, t: T, note: "A trip" }),
      "compressed row vectors": matlab5({ freq: transpose([F]), time: transpose([T]) }, true),
      "the array of a To File block": matlab4({ ans: transpose([T, V, F]) }),
      "a matrix with time in its first column": matlab5({ data: [T, F] }),
      "tout and yout": matlab5({ tout: T, yout: [V, F] }),
      "a Structure With Time": matlab5({ out: scope(T, ["voltage", V], ["frequency", F]) }, true),
      "a signal named by its struct": matlab5({ freq: scope(T, ["", F]), volt: scope(T, ["", V]) }),
      "structs with their own times": matlab5({ a: { t: slow, p: slow }, b: { run: { f: F, t: T } } }),
      "times of one length in two structs": matlab5({ a: { t: slow, v: V }, b: { t: T, f: F } }),
      "times that share a mark with their signals": matlab5({ f_b: F, t_a: slow, t_b: T, v_a: V }),
      "tables of parameters beside it": matlab5({
        bus: [
          [1, 2, 3],
          [1, 1, 1],
        ],
        f: F,
        gains: times(1, 99),
        t: T,
      }),
      "a Modelica result": modelica(T, [
        { name: "bus.v", values: V },
        { name: "sensor.y", description: "Measured [Hz]", values: F },
      ]),
      "a negated Modelica alias": modelica(T, [
        { name: "sum.u", values: F.map((hz) => -hz) },
        { name: "grid.f", column: -2 },
      ]),
      "text from save -ascii": toText(transpose([T, F]), "  "),
    }),
  )("is read with %s", async (_, bytes) => {
    expect(await inspect("a.mat", bytes)).toMatchObject({ ...FALL, rows: 31, question: null });
  });

  it("names a signal by its label, its path or its field", async () => {
    const path = write("a.mat", matlab5({ out: scope(T, ["v", V], ["speed", F]), raw: { t: T, hertz: F } }));
    const { columns } = await readTable(path, { columns: ["speed", "out.signals(2).values", "hertz"] });
    expect(columns.map(({ values }) => values)).toEqual([F, F, F]);
  });

  it("reads each run of a struct array against its own time", async () => {
    const runs = matlab5({
      runs: [
        { t: T, f: F },
        { t: slow, f: F },
      ],
    });
    expect(await inspect("a.mat", runs)).toMatchObject({
      ...FALL,
      warnings: [expect.stringContaining("runs(2).f")],
    });
    expect((await inspect("a.mat", runs, { columns: { frequency: "runs(2).f" } })).nadirSeconds).toBe(6);
  });

  it("asks where two times fit a signal, or none", async () => {
    await expect(inspect("a.mat", matlab5({ f: F, t1: T, t2: slow }))).rejects.toThrow("columns.time");
    await expect(inspect("a.mat", matlab5({ f: F }))).rejects.toThrow("format.sampleSeconds");
    expect(await inspect("a.mat", matlab5({ f: F }), { format: { sampleSeconds: 0.1 } })).toMatchObject(FALL);
  });

  it("reads the days of datenum", async () => {
    const found = await inspect("a.mat", matlab5({ t: T.map((time) => 737_646.5 + time / 86_400), f: F }));
    expect(found).toMatchObject({ ...FALL, nadirTime: "2019-08-09 12:00:03" });
  });

  it("names an object that it cannot read, and how to save it", async () => {
    await expect(inspect("a.mat", matlab5({ f: { opaque: "timeseries" } }))).rejects.toThrow(
      /"f".*"timeseries".*ts\.Data/,
    );
  });

  it("is refused before anything is allocated for what it claims", async () => {
    const old = matlab4({ f: [F] });
    old.writeInt32LE(2 ** 30, 4);
    await expect(inspect("a.mat", old)).rejects.toThrow("cut short");
    const nested = Array.from({ length: 40 }).reduce((inner) => ({ inner }), { f: F });
    await expect(inspect("a.mat", matlab5(nested))).rejects.toThrow("inside each other");
  });
});

describe("a workbook", () => {
  const rows = sheetRows([["t", "f"], ...transpose([T, F])]);

  it.each(["far-cell.xlsx", "no-r.xlsx"])("%s is read whole", async (name) => {
    expect(await inspectRecording(faultFile(`files/${name}`))).toMatchObject({
      rows: 200,
      endSeconds: 19.9,
      nominalHz: 50,
      warnings: [],
    });
  });

  it.each(
    Object.entries({
      "a far cell on the same sheet": [`${rows}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`],
      "a far cell in a row of data": [
        rows
          .replace("</row><row>", '</row><row r="2">')
          .replace(/(0\.1<.*?)<\/row>/, '$1<c r="XFD3"><v>1</v></c></row>'),
      ],
      "a million formatted empty rows": [`${rows}<row r="999999"><c r="B999999" s="1"/></row>`],
      "prefixed names": [rows.replace(/<(\/?)/g, "<$1x:")],
      formulas: [rows.replaceAll("<v>", "<f>A1+1</f><v>")],
      "places on some cells only": [
        rows.replace(/<row><c>/g, '<row><c r="C1">').replace("<row><c t", '<row><c r="C1" t'),
      ],
    }),
  )("is read with %s", async (_, sheets) => {
    expect(await inspect("a.xlsx", rawWorkbook(sheets))).toMatchObject({ ...FALL, rows: 31 });
  });

  it("counts its dates from 1904 if it says so", async () => {
    const dated = sheetRows([["t", "f"], ...transpose([T.map((time) => 42_224.5 + time / 86_400), F])]);
    const bytes = rawWorkbook([dated.replaceAll("<row><c>", '<row><c s="1">')], {
      "xl/workbook.xml": '<workbook><workbookPr date1904="1"/><sheet name="S" r:id="r0"/></workbook>',
      "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    });
    expect((await inspect("a.xlsx", bytes)).nadirTime).toBe("2019-08-09 12:00:03");
  });
});

describe("gzip", () => {
  const record = comtrade({
    analog: [{ name: "f", unit: "Hz", values: F }],
    type: "FLOAT32",
    rates: ["10,31"],
  });

  it.each(
    Object.entries({
      "a.mat.gz": matlab4({ t: [T], f: [F] }),
      "a.outx.gz": psse(T, CHANNELS),
      "a.cff.gz": record.cff,
      "a.xlsx.gz": rawWorkbook([sheetRows([["t", "f"], ...transpose([T, F])])]),
      "unmarked.csv": CSV,
    }),
  )("is unpacked from %s", async (name, content) => {
    expect(await inspect(name, gzipSync(content), { nominalHz: 50 })).toMatchObject(FALL);
  });

  it("may pack either file of a record", async () => {
    for (const path of [write("pair.cfg", record.cfg), write("pair.dat.gz", gzipSync(record.dat))])
      expect(await inspectRecording(path)).toMatchObject(FALL);
  });

  it("is refused if it is cut, or unpacks out of all proportion", async () => {
    await expect(inspect("a.csv.gz", gzipSync(CSV).subarray(0, 60))).rejects.toThrow("not a whole gzip");
    await expect(inspect("a.mat.gz", gzipSync(Buffer.alloc(2 ** 24)))).rejects.toThrow("500 times its size");
  });
});

describe("a form that is not read", () => {
  const binary = (start) => Buffer.from(`${start}\0\0\0\x01`, "latin1");

  it.each([
    ["a.h5", binary("\x89HDF\r\n\x1a\n"), /HDF5.*CSV/],
    ["a.mat", binary("MATLAB 7.3 MAT-file"), /7\.3.*HDF5.*-v7/],
    ["a.xls", binary("\xd0\xcf\x11\xe0"), /\.xls.*Save it as \.xlsx/],
    ["a.xlsx", binary("\xd0\xcf\x11\xe0"), /encrypted/],
    ["a.zip", zipSync({ "a.csv": Buffer.from(CSV) }), /zip archive.*Unpack/],
    ["a.dat", zipSync({ "a.csv": Buffer.from(CSV) }), /zip archive.*Unpack/],
    ["a.chf", binary("\x02"), /PSLF.*export/],
  ])("is named, with the way to export it: %s", async (name, content, message) => {
    await expect(inspect(name, content)).rejects.toThrow(message);
  });

  it("is named in a folder that holds nothing else, and is no .xls if it is text", async () => {
    write("pslf/a.chf", binary(""));
    await expect(listRecordings([write("pslf")])).rejects.toThrow("PSLF");
    expect(await inspect("text.xls", CSV)).toMatchObject(FALL);
  });
});

it("a folder's results count once beside their exports, and its parameters not at all", async () => {
  const files = {
    "a.csv": CSV,
    "a.outx": "",
    "b.outx": "",
    "c.mat": matlab5({ t: T, f: F }),
    "gains.mat": matlab5({ k: [3, 1, 2] }),
  };
  for (const [name, content] of Object.entries(files)) write(`mixed/${name}`, content);
  expect(await listRecordings([write("mixed")])).toEqual(
    ["a.csv", "b.outx", "c.mat"].map((name) => write(`mixed/${name}`)),
  );
});
