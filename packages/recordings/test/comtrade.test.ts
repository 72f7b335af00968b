import { describe, expect, it } from "vitest";
import { inspectRecording, readTable } from "../src/index.js";
import { fall, scratchWriter, times } from "./scratch.js";
import { comtrade, pscad } from "./writers.js";

const write = scratchWriter();
const frequency = (values) => ({ name: "FREQ", unit: "Hz", gain: 0.125, offset: 50, values });
const FIVE = [frequency([50, 49.875, 49.5, 49.25, 49.75])];
const save = (record, change = (cfg) => cfg) => {
  const { cfg, dat } = comtrade({ analog: FIVE, ...record });
  write("r.dat", dat);
  return write("r.cfg", change(cfg));
};
const valuesOf = async (path) => (await readTable(path)).columns.map(({ values }) => values);

describe("a COMTRADE record", () => {
  const status = Array.from({ length: 17 }, (_, bit) =>
    [0, 1, 2, 3, 4].map((row) => +((bit + row) % 3 === 0)),
  );

  it.each(["ASCII", "BINARY", "BINARY32", "FLOAT32"])(
    "is scaled and has its status bits in %s, paired or combined",
    async (type) => {
      const record = { analog: FIVE, status, type, year: "2013", rates: ["10,5"] };
      const expected = [[0, 0.1, 0.2, 0.3, 0.4], FIVE[0].values, ...status];
      expect(await valuesOf(save(record))).toEqual(expected);
      expect(await valuesOf(write("r.CFF", comtrade(record).cff))).toEqual(expected);
    },
  );

  it.each(["ASCII", "BINARY", "BINARY32", "FLOAT32"])(
    "has no nadir in a missing value of %s",
    async (type) => {
      const path = save({ analog: [frequency([50, 49.875, NaN, 49.75])], type, rates: ["10,4"] });
      expect(await inspectRecording(path)).toMatchObject({
        nadirHz: 49.75,
        warnings: [expect.stringContaining("sample 3")],
      });
    },
  );

  it("keeps its time accumulating across the sample rates 1000,3 and 100,5", async () => {
    const [seconds] = await valuesOf(save({ rates: ["1000,3", "100,5"] }));
    expect(seconds).toEqual([0, 0.001, 0.002, 0.012, 0.022].map((time) => expect.closeTo(time, 12)));
  });

  it("times rows with empty stamps by the rate 50,2", async () => {
    expect((await valuesOf(save({ analog: [frequency([50, 49])], rates: ["50,2"] })))[0]).toEqual([0, 0.02]);
  });

  it("is of 1991 without a revision year, so 03/04/95 is 4 March 1995", async () => {
    const path = save({ year: "", rates: ["10,5"], start: "03/04/95,10:00:00.000000" });
    expect(await inspectRecording(path)).toMatchObject({
      form: "COMTRADE 1991, ASCII",
      startTime: "1995-03-04 10:00:00",
    });
  });

  it("is read with the time 1:56:36.201868 and more rows than declared, with a warning that gives both counts", async () => {
    const path = save({ rates: ["10,3"], start: "12/01/2011,1:56:36.201868" });
    expect(await inspectRecording(path)).toMatchObject({
      rows: 5,
      endSeconds: 0.4,
      startTime: "2011-01-12 01:56:36.201868",
      warnings: [expect.stringMatching(/declares 3 samples.* hold 5/)],
    });
  });

  it("is timed by its stamps and their multiplier when it has no rate, in nanoseconds if its dates are", async () => {
    const stamps = [0, 100, 250, 300, 400];
    expect((await inspectRecording(save({ stamps, multiplier: 1000, type: "BINARY" }))).nadirSeconds).toBe(
      0.3,
    );
    const start = "01/01/2020,00:00:00.000000000";
    expect(
      (await inspectRecording(save({ stamps, multiplier: 1e6, year: "2013", start }))).nadirSeconds,
    ).toBe(0.3);
  });

  it("turns secondary values into primary ones, but not a frequency", async () => {
    const ratio = "400000,100,S";
    const analog = [
      { ...FIVE[0], ratio },
      { name: "U", unit: "V", ratio, values: [100, 99, 98, 97, 96] },
    ];
    const [, hertz, volts] = await valuesOf(save({ analog, rates: ["10,5"] }));
    expect([hertz[0], volts[0]]).toEqual([50, 400_000]);
  });

  it.each([
    ["2001", 1999],
    ["1997", 1999],
    ["2024", 2013],
  ])("of the odd revision %s is read as %s", async (year, revision) => {
    expect(await inspectRecording(save({ year, rates: ["10,5"] }))).toMatchObject({
      form: `COMTRADE ${revision}, ASCII`,
      nadirHz: 49.25,
    });
  });

  it("is found from either file, in any letter case", async () => {
    const { cfg, dat } = comtrade({ analog: FIVE, rates: ["10,5"] });
    for (const path of [write("Up.CFG", cfg), write("UP.Dat", dat)])
      expect((await inspectRecording(path)).nadirHz).toBe(49.25);
  });

  it("shows lost samples as a gap", async () => {
    const path = save({ rates: ["10,5"] });
    write("r.dat", [1, 2, 5, 6, 7, 8].map((number) => `${number},,${-number}\n`).join(""));
    expect((await inspectRecording(path)).gaps).toMatchObject([{ fromSeconds: 0.1, toSeconds: 0.4 }]);
  });

  it("allocates nothing for billions of samples, channels or rates that it claims", async () => {
    expect(
      (await inspectRecording(save({ type: "BINARY", rates: ["10,9000000000"] }))).warnings[0],
    ).toContain("9,000,000,000");
    await expect(inspectRecording(save({}, (cfg) => cfg.replace("1,1A", "1,9000000000A")))).rejects.toThrow(
      /line 2.*limit/,
    );
    await expect(inspectRecording(save({}, (cfg) => cfg.replace("\n0\r", "\n9000000000\r")))).rejects.toThrow(
      /line 7: expected a sample rate/,
    );
  });

  it("is refused when its data belong to another configuration, or are missing", async () => {
    const record = { analog: [frequency(times(10, 3).map(fall))], type: "BINARY32", rates: ["10,31"] };
    await expect(inspectRecording(save(record, (cfg) => cfg.replace("BINARY32", "BINARY")))).rejects.toThrow(
      "not numbered in order",
    );
    await expect(inspectRecording(write("alone.cfg", comtrade(record).cfg))).rejects.toThrow("no alone.dat");
  });
});

describe("a PSCAD run", () => {
  const at = times(10, 3);
  const channels = Array.from({ length: 12 }, (_, k) => ({
    name: k === 11 ? "Fpll" : "P",
    group: `G${k}`,
    unit: k === 11 ? "Hz" : "MW",
    values: at.map((time) => fall(time) - 11 + k),
  }));
  const saveRun = (stem, change = (files) => files) =>
    Object.entries(change(pscad(at, channels))).map(([end, text]) => write(stem + end, text));

  it("has its channels joined across files, from any of them", async () => {
    for (const path of saveRun("run"))
      expect(await inspectRecording(path)).toMatchObject({ rows: 31, frequencyColumns: [13], nadirHz: 49 });
    expect((await readTable(write("run.inf"), { columns: ["G3: P"] })).columns[0].values[0]).toBe(42);
  });

  it("is refused when a file is missing or from another run", async () => {
    await expect(
      inspectRecording(saveRun("part", (files) => ({ ".inf": files[".inf"] }))[0]),
    ).rejects.toThrow("part_01.out");
    const other = (files) => ({ ...files, "_02.out": pscad(times(20, 1.5), channels)["_02.out"] });
    await expect(inspectRecording(saveRun("mixed", other)[0])).rejects.toThrow(
      /line 3: the time is .*one run/,
    );
  });
});
