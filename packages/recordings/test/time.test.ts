import { afterEach, describe, expect, it, vi } from "vitest";
import { inspectRecording } from "../src/index.js";
import { scratchWriter, toText } from "./scratch.js";

const write = scratchWriter();
const HERTZ = [50, 49.9, 49.8, 49.5, 49.6];
const inspect = (stamps, options, header = "time") =>
  inspectRecording(
    write("t.csv", toText([[header, "f"], ...stamps.map((stamp, row) => [stamp, HERTZ[row]])])),
    options,
  );
const tenths = (spell) => HERTZ.map((_, row) => spell(row));

afterEach(() => vi.unstubAllEnvs());

describe("the time of a recording", () => {
  it.each([
    "2019-08-19 15:50:00.#",
    "2019-08-19T15:50:00.#00Z",
    "2019-08-19T17:50:00.#+02:00",
    "2019-08-19 10:50:00.# -0500",
    "2019-08-19 11:50:00.# EDT",
    "2019/08/19 15:50:00.#00000000",
    '"2019-08-19 15:50:00,#"',
    "2019-08-19 15:50:00:#00",
    "2019-08-19_15-50-00.#",
    "20190819155000.#",
    "20190819T155000.#Z",
    "19.08.2019 15:50:00.#",
    "19/08/2019 15:50:00.#",
    "8/19/2019 3:50:00.# PM",
    "08/19/19 15:50:00.#",
    "19-Aug-2019 15:50:00.#",
    "19-AUG-19 15:50:00.#",
    '"Aug 19, 2019 3:50:00.#pm"',
    "Mon Aug 19 15:50:00.# 2019",
    "2019年8月19日 15:50:00.#",
    "1566229800.#",
    "1566229800#00",
    "1566229800#00000",
    "1566229800#00000000",
    "63701826600#000000",
  ])("is read from %s, whatever the machine's zone", async (pattern) => {
    vi.stubEnv("TZ", "Pacific/Chatham");
    expect(await inspect(tenths((row) => pattern.replace("#", row)))).toMatchObject({
      stepSeconds: 0.1,
      nadirSeconds: 0.3,
      nadirTime: "2019-08-19 15:50:00.3",
      warnings: [],
    });
  });

  it("is read from a spreadsheet's serial days", async () => {
    expect(await inspect(tenths((row) => (43696.5 + row / 864_000).toFixed(10)))).toMatchObject({
      nadirTime: "2019-08-19 12:00:00.3",
    });
  });

  it("keeps the nanoseconds of times above 2^53", async () => {
    expect((await inspect(tenths((row) => 1484477743591666644n + 7n * BigInt(row)))).stepSeconds).toBeCloseTo(
      7e-9,
      14,
    );
  });

  it.each([
    ["Date,Time", "2019-08-19,15:50:00.#"],
    ["Time,Date", "15:50:00.#,19.08.2019"],
    ["Date,Time,ms", "2019-08-19,15:50:00,#00"],
    [",elapsed,timestamp", "#,2.#,2019-08-19 15:50:00"],
  ])("is found among the columns %s", async (header, pattern) => {
    expect(
      await inspect(
        tenths((row) => pattern.replaceAll("#", row)),
        {},
        header,
      ),
    ).toMatchObject({ stepSeconds: 0.1, gapCount: 0 });
  });

  it("has one name for a date and a time that are parted by spaces", async () => {
    const rows = HERTZ.map((hz, row) => [`2019-08-19 15:50:0${row}`, hz]);
    expect((await inspectRecording(write("t.txt", toText([["stamp", "f"], ...rows], " ")))).nadirTime).toBe(
      "2019-08-19 15:50:03",
    );
  });

  it.each([
    ["01/02/2024 23:59:58", "01/02/2024 23:59:59", "01/03/2024 00:00:00", "01/03/2024 00:00:01"],
    ["01/02/2024 23:59:58", "01/02/2024 23:59:59", "02/02/2024 00:00:00", "02/02/2024 00:00:01"],
    ["11:59:58 PM", "11:59:59 PM", "12:00:00 AM", "12:00:01 AM"],
    ["2024-02-28 23:59:58", "2024-02-28 23:59:59", "2024-02-29", "2024-02-29 00:00:01"],
    ["0 days 00:00:58", "0 days 00:00:59", "0 days 00:01:00", "0 days 00:01:01"],
    ["59:58.0", "59:59.0", "00:00.0", "00:01.0"],
  ])("runs on from %s, %s to %s", async (...stamps) => {
    expect(await inspect(stamps)).toMatchObject({ nadirSeconds: 3, gapCount: 0 });
  });

  it("shows no date that could be two, and names the option that settles it", async () => {
    const stamps = tenths((row) => `01/02/2024 10:00:0${row}`);
    expect(await inspect(stamps)).toMatchObject({
      nadirSeconds: 3,
      nadirTime: null,
      warnings: [expect.stringContaining("format.dateOrder")],
    });
    expect((await inspect(stamps, { format: { dateOrder: "mdy" } })).nadirTime).toBe("2024-01-02 10:00:03");
  });

  it("takes its unit from its name, and asks when it may not be seconds", async () => {
    expect((await inspect(tenths((row) => 5 * row))).warnings).toEqual([
      expect.stringContaining("taken for seconds"),
    ]);
    const stamps = tenths((row) => 100 * row);
    expect((await inspect(stamps, {}, "Time (ms)")).stepSeconds).toBe(0.1);
    await expect(inspect(stamps)).rejects.toThrow(/line 2, column 1 \("time"\).*units\.time/);
    expect((await inspect(stamps, { units: { time: "ms" } })).stepSeconds).toBe(0.1);
  });

  it("is not taken from a column that counts rows", async () => {
    await expect(inspect(tenths(String), {}, "n")).rejects.toThrow("format.sampleSeconds");
    expect((await inspect(tenths(String), { format: { sampleSeconds: 0.02 } }, "n")).nadirSeconds).toBe(0.06);
  });

  it("may start under zero, step unevenly and repeat a stamp", async () => {
    expect(await inspect([-0.02, 0, 0, 0.013, 0.1])).toMatchObject({
      startSeconds: -0.02,
      evenSteps: false,
      repeatedStamps: 1,
      gapCount: 0,
    });
  });

  it("may run from newest to oldest", async () => {
    expect(await inspect([4, 3, 2, 1, 0])).toMatchObject({
      nadirSeconds: 1,
      finalHz: 50,
      notes: [expect.stringContaining("backward")],
    });
  });

  it("is refused where it goes back, or where its stamps are too coarse for its rows", async () => {
    await expect(inspect([0, 1, 2, 0, 1])).rejects.toThrow(/line 5.*goes back by 2 s.*columns\.event/);
    const coarse = Array.from({ length: 30 }, (_, row) => [`10:00:0${Math.floor(row / 10)}`, 50 - row / 100]);
    await expect(inspectRecording(write("t.csv", toText([["time", "f"], ...coarse])))).rejects.toThrow(
      /line 3.*format\.sampleSeconds/,
    );
  });

  it("is refused on a day that does not exist", async () => {
    await expect(inspect(tenths((row) => `2019-02-${row === 2 ? 30 : 28} 10:00:0${row}`))).rejects.toThrow(
      /line 4.*not a time/,
    );
  });
});
