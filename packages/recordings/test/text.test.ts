import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { formatCsvRow, inspectRecording, readTable } from "../src/index.js";
import { scratchWriter, toText } from "./scratch.js";
import { rawWorkbook, workbook } from "./writers.js";

const write = scratchWriter();
const TIMES = [0, 0.1, 0.2, 0.3, 0.4];
const HERTZ = [50.01, 49.9, 49.75, 49.5, 49.625];
const ROWS = TIMES.map((time, row) => [time, HERTZ[row]]);
const DATA = toText(ROWS);
const CLEAN = `time,freq\n${DATA}`;
const german = (text) => text.replaceAll(",", ";").replaceAll(".", ",");
const fixed = (rows, width = 12) =>
  rows.map((cells) => `${cells.map((cell) => String(cell).padStart(width)).join("")}\n`).join("");
const FIXED = fixed(ROWS.map((cells) => cells.map((value) => value.toFixed(4))));
const table = (content, options, name = "t.csv") => readTable(write(name, content), options);
const names = async (content) => (await table(content)).columns.map(({ name }) => name);

describe("a table in text", () => {
  const forms = {
    semicolons: CLEAN.replaceAll(",", ";"),
    tabs: CLEAN.replaceAll(",", "\t"),
    "tabs that line up": `time\tfreq\n${DATA.replaceAll(",", "\t\t")}`,
    bars: CLEAN.replaceAll(",", "|"),
    spaces: CLEAN.replaceAll(",", "  "),
    "decimal commas": german(CLEAN),
    "decimal commas between spaces": german(CLEAN).replaceAll(";", " "),
    "decimal commas in quotes": toText([
      ["time", "freq"],
      ...ROWS.map((cells) => cells.map((value) => `"${german(`${value}`)}"`)),
    ]),
    "a line that names the separator": `sep=;\n${german(CLEAN)}`,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "CR LF": CLEAN.replaceAll("\n", "\r\n"),
    "CR CR LF": CLEAN.replaceAll("\n", "\r\r\n"),
    "CR alone": CLEAN.replaceAll("\n", "\r"),
    "the end mark of DOS": `${CLEAN}\x1a`,
    "a title and details above": `Trip of unit 3, run 12\nRate,10\nNominal,50\nBus,4\n\n${CLEAN}`,
    "details of two cells each above": `Time zone,UTC\nSignal,time\nSite,North\n${CLEAN}`,
    "a list of the channels above": `No,Name\n1,time\n2,freq\n3,none\n${CLEAN}`,
    "the index row of pandas": `,Bus 1\n,freq\ntime,\n${DATA}`,
    "a title padded by a spreadsheet": `Trip of unit 3,\n,\n${CLEAN},\n,\n`,
    "three hundred lines of notes": `${"Note 1, on the run\n".repeat(300)}\n${CLEAN}`,
    comments: `# by hand, roughly\n${CLEAN.replace("0.2,", "# a remark\n0.2,")}`,
    "a comment between header and data": `time,freq\n# first, second\n${DATA}`,
    "# before the header": `# Run 3\n# ${CLEAN}`,
    "# before a header with other separators": `# time, freq\n${DATA.replaceAll(",", " ")}`,
    "a units row": `time,freq\n[s],[Hz]\n${DATA}`,
    "a commented units row": `time,freq\n# s,Hz\n${DATA}`,
    "a row of groups": `All,Bus 1\n${CLEAN}`,
    "the four header rows of WECC JSIS": `time,freq\nT,F\nsec,Hz\nElapsed,Bus 1 at the dam\n${DATA}`,
    "the channel numbers of PSS/E above the names": `time, 1\ntime, freq\n${DATA.replaceAll(",", ", ")}`,
    "a rule under the header": `time   freq\n-----  -----\n${DATA.replaceAll(",", "  ")}`,
    "capitals and stray spaces": ` TIME , Freq \n${DATA.replaceAll(",", " , ")}`,
    "a separator that ends each row": `time,freq\n${DATA.replaceAll("\n", ",\n")}`,
    "the header over again": CLEAN.replace("0.3,", "time,freq\n0.3,"),
    "the row numbers of R": `"time","freq"\n${toText(ROWS.map((cells, row) => [`"${row + 1}"`, ...cells]))}`,
    "a note with a line break": `time,freq,note\n${DATA.replaceAll("\n", ',"a, b\nc"\n')}`,
    "a note on one row only": `time,freq,note\n${DATA.replace("49.5\n", "49.5,low\n")}`,
    "Fortran exponents": CLEAN.replace("49.9", "0.499D+02").replace("0.1,", "1.0-001,"),
    "fixed-width columns": fixed([["time", "freq"]]) + FIXED,
  };

  it.each(Object.entries(forms))("reads the same with %s", async (_, content) => {
    const { columns, warnings } = await table(content, { columns: ["time", "freq"] });
    expect([columns.map(({ values }) => values), warnings]).toEqual([[TIMES, HERTZ], []]);
    expect(await inspectRecording(write("t.csv"))).toMatchObject({
      rows: 5,
      nadirHz: 49.5,
      nadirSeconds: 0.3,
      warnings: [],
    });
  });

  it("is unpacked from gzip", async () => {
    expect((await table(gzipSync(CLEAN), {}, "t.csv.gz")).columns[1].values).toEqual(HERTZ);
    await expect(table(gzipSync(CLEAN).subarray(0, 30), {}, "t.csv.gz")).rejects.toThrow(
      "not a whole gzip file",
    );
  });

  it.each([
    ["Windows-1252", "4772f6df65209620e9", "Größe – é"],
    ["GB18030", "c6b5c2ca", "频率"],
    ["Windows-1251", "d7e0f1f2eef2e0", "Частота"],
    ["UTF-8", "ce9466", "Δf"],
  ])("has its names decoded from %s", async (_, hex, name) => {
    expect(
      await names(Buffer.concat([Buffer.from("t,"), Buffer.from(hex, "hex"), Buffer.from(`\n${DATA}`)])),
    ).toEqual(["t", name]);
  });

  it("has numbered columns without a header, and loses no row", async () => {
    expect((await table(DATA, { columns: [2, "column 1"] })).columns).toEqual([
      { name: "column 2", values: HERTZ },
      { name: "column 1", values: TIMES },
    ]);
  });

  it("may have numbers for names", async () => {
    expect(await names(`time,101\n${DATA}`)).toEqual(["time", "101"]);
    expect(await names(`0,1,2\n${DATA.replaceAll("\n", ",7\n")}`)).toEqual(["0", "1", "2"]);
    await expect(table(`time,101\n${DATA}`, { columns: ["2"] })).rejects.toThrow('no column "2"');
  });

  it("joins names that are wrapped over fixed-width lines", async () => {
    const wrapped = `PSS(R)E output of the trip of unit 3\n${fixed([
      ["", "FREQ 101"],
      ["Time(s)", "[NUC-A 21]"],
    ])}${FIXED}`;
    expect(await names(wrapped)).toEqual(["Time(s)", "FREQ 101 [NUC-A 21]"]);
    const cut =
      fixed([
        ["time", "frequen"],
        ["", "cy_hz"],
      ]) + FIXED;
    expect((await table(cut, { columns: ["frequency_hz"] })).columns[0]).toMatchObject({
      unit: "Hz",
      values: HERTZ,
    });
  });

  it("keeps the spaces in names above columns parted by spaces", async () => {
    expect(await names(`Time [s] Frequency [Hz]\n${DATA.replaceAll(",", " ")}`)).toEqual([
      "Time [s]",
      "Frequency [Hz]",
    ]);
    expect(await names(fixed([["Time", "Bus 4 freq"]]) + FIXED)).toEqual(["Time", "Bus 4 freq"]);
  });

  it("tells repeated names apart by the row above, and otherwise asks for a number", async () => {
    const text = `All;Bus 1;Bus 2\nt;f;f\n${german(DATA.replaceAll("\n", ",7\n"))}`;
    expect((await table(text, { columns: ["bus 1 f"] })).columns[0].values).toEqual(HERTZ);
    await expect(table(text, { columns: ["f"] })).rejects.toThrow(
      /"f" could be any of the columns 2 .*, 3 .*number/,
    );
  });

  it("says why a header does not fit, as when commas are both the separator and the decimal mark", async () => {
    await expect(table("t,f\n0,0,50,01\n0,1,49,9\n0,2,49,8\n", { columns: ["f"] })).rejects.toThrow(
      /line 1 has 2 cells and the data have 4.*decimal commas/,
    );
  });

  it("does not take bus 1-12 for bus 11-2", async () => {
    await expect(table(`t,v 1-12\n${DATA}`, { columns: ["v_11_2"] })).rejects.toThrow("no column");
  });

  it.each(["error\n", ""])(
    "reads a lone column with decimal commas as one, under the header %j",
    async (header) => {
      expect((await table(`${header}0,012\n-0,4\n0,25\n`)).columns.map(({ values }) => values)).toEqual([
        [0.012, -0.4, 0.25],
      ]);
    },
  );

  it("reads 1,25 and 2,5 as two columns unless a sign, a leading zero or an option shows them to be one", async () => {
    const counts = [
      ["1,25\n2,5\n"],
      ["1,25\n-0,5\n"],
      ["1,25\n2,05\n"],
      ["1,25\n2,5\n", { format: { decimal: "," } }],
    ];
    for (const [k, args] of counts.entries())
      expect((await table(...args)).columns).toHaveLength(k === 0 ? 2 : 1);
  });

  it("reads grouped thousands, and asks when either mark could group them", async () => {
    expect((await table("a;b\n0,5;1.234,5\n0,25;2.000\n")).columns[1].values).toEqual([1234.5, 2000]);
    await expect(table("a;b\n1.234;5,678\n")).rejects.toThrow("format.decimal");
  });

  it("takes no damaged first row for a second header", async () => {
    expect(await table("error\nNaN\n0.1\n0.2\n")).toMatchObject({
      columns: [{ name: "error" }],
      warnings: [expect.stringContaining("line 2")],
    });
    await expect(table("error\nabout 0.1\n0.2\n0.3\n")).rejects.toThrow("line 2");
    expect(await names(`time,freq\n-,-\n${DATA}`)).toEqual(["time", "freq"]);
    const rest = "b,1.5,2\nc,2.5,3\n";
    expect((await table(`id,x,y\na,,0\n${rest}`)).columns[1].values).toEqual([0, 2, 3]);
    await expect(table(`id,x,y\na,about 1,0\n${rest}`)).rejects.toThrow("line 2, column 2");
  });

  it("leaves out missing values with a warning, and never reads them as 0", async () => {
    const { columns, warnings } = await table("a,b\n1,\n2,NaN\n3,#N/A\n4,5\n");
    expect(columns[1].values).toEqual([5]);
    expect(warnings[0]).toMatch(/line 2, column 2 \("b"\) has no value/);
  });

  it.each(
    [
      [CLEAN.replace("49.5", "49.5x"), /t\.csv, line 5, column 2 \("freq"\): "49.5x" is not a number/],
      [CLEAN.replace("50.01", "0x32"), /line 2, column 2/],
      [CLEAN.replace("49.9", "49,9"), /line 3: 3 cells, where the table has 2/],
      [CLEAN.replace("0,50.01", "0"), /line 2: 1 cell/],
      [german(CLEAN).replace("49,5", "49.5"), /line 5.*format\.decimal/],
      [CLEAN.replace("0.3,", "freq,time\n0.3,"), /line 5, column 1/],
      ["", /is empty/],
      ["time,freq\n", /no rows of numbers/],
      ['{"time": [1, 2]}', /JSON/],
      ["FuP_pHySPCD%\0\0", /PSS\/E.*dyntools/],
      [`${"1,".repeat(100_001)}1\n`, /100,002 columns are more than the limit of 100,000/],
      ["1".repeat(2 ** 24 + 1), /line 1: longer than the limit/],
    ].map(([content, message]) => ({ content, message })),
  )("is refused with $message", async ({ content, message }) => {
    await expect(table(content)).rejects.toThrow(message);
  });
});

describe("a workbook", () => {
  it("is read from its one sheet of data, below a title", async () => {
    const bytes = await workbook({
      Notes: [["Made in", 2024]],
      Run: [["Trip"], [], ["time", "freq"], ["s", "Hz"], ...ROWS],
    });
    expect((await table(bytes, {}, "t.XLSX")).columns[1]).toEqual({
      name: "freq",
      unit: "Hz",
      values: HERTZ,
    });
  });

  it("asks for the sheet when several hold tables", async () => {
    const bytes = await workbook({ A: ROWS, B: ROWS.map(([time]) => [time, 1]) });
    await expect(table(bytes, {}, "t.xlsx")).rejects.toThrow(/"A", "B".*format\.sheet/);
    expect((await table(bytes, { format: { sheet: "b" } }, "t.xlsx")).columns[1].values).toEqual([
      1, 1, 1, 1, 1,
    ]);
  });

  it("keeps the milliseconds of its dates", async () => {
    const rows = HERTZ.map((hz, row) => [new Date(Date.UTC(2019, 7, 9, 15, 50, 0, 100 * row)), hz]);
    const path = write("t.xlsx", await workbook({ Run: [["time", "freq"], ...rows] }));
    expect(await inspectRecording(path)).toMatchObject({
      stepSeconds: 0.1,
      nadirTime: "2019-08-09 15:50:00.3",
    });
  });

  it("is refused before unpacking if it claims to be huge, and refused if it is damaged", async () => {
    const bytes = await workbook({ Run: ROWS });
    await expect(table(bytes.subarray(0, 200), {}, "t.xlsx")).rejects.toThrow("not a readable .xlsx");
    bytes.writeUInt32LE(2 ** 31, bytes.indexOf("PK\x01\x02") + 24);
    await expect(table(bytes, {}, "t.xlsx")).rejects.toThrow("not a readable .xlsx");
    // Half a megabyte that is marked as packed could be 450 MiB.
    const large = rawWorkbook([" ".repeat(2 ** 19)]);
    const entry = large.lastIndexOf("PK\x01\x02");
    large.writeUInt16LE(8, entry + 10);
    large.writeUInt32LE(450 * 2 ** 20, entry + 24);
    await expect(table(large, {}, "t.xlsx")).rejects.toThrow("unpacks to more than the limit");
  });
});

describe("formatCsvRow", () => {
  it("keeps text from becoming a formula or a number in a spreadsheet", () => {
    expect(formatCsvRow(["=1+1", "+a", "-b", "@c", "007", "a;=b", 'say "x"', -1.5])).toBe(
      `'=1+1,'+a,'-b,'@c,'007,"a;=b","say ""x""",-1.5\n`,
    );
  });

  it("writes names that are read back as they were", async () => {
    const header = ["#1", "=SUM(A1)", "-3", "12", "'quoted", "bus 3, north", 'the "dam"', "母线;3"];
    const rows = [header, ...TIMES.map((time) => header.map(() => time))];
    expect(await names(rows.map(formatCsvRow).join(""))).toEqual(header);
  });
});
