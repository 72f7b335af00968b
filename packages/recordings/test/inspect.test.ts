import { describe, expect, it } from "vitest";
import { inspectRecording, listRecordings } from "../src/index.js";
import { fall, scratchWriter, times, toText } from "./scratch.js";

const write = scratchWriter();
const inspect = (columns, options, at = times(10, 3)) => {
  const rows = at.map((time) => [time, ...Object.values(columns).map((signal) => signal(time))]);
  return inspectRecording(write("t.csv", toText([["time", ...Object.keys(columns)], ...rows])), options);
};
const deviation = (time) => fall(time) - 50;

describe("the frequency of a recording", () => {
  it("gives the onset, nadir and rate of change of a planted fall", async () => {
    const found = await inspect({ f: fall }, {}, times(120, 3));
    expect(found).toMatchObject({
      rows: 361,
      samplesPerSecond: 120,
      nominalHz: 50,
      nadirHz: 49,
      nadirSeconds: 3,
      warnings: [],
    });
    expect(found.disturbance).toMatchObject({ onsetSeconds: 1, rocofHzPerSecond: -0.5 });
  });

  it.each([
    ["freq", "mHz", false, (time) => 1000 * fall(time)],
    ["omega GENROU 1", "pu", false, (time) => fall(time) / 50],
    ["omega", "rad/s", false, (time) => 2 * Math.PI * fall(time)],
    ["m:fehz in Hz", "Hz", false, fall],
    ["m:fe in p.u.", "pu", false, (time) => fall(time) / 50],
    ["频率/Hz", "Hz", false, fall],
    ["speed (%)", "%", false, (time) => 2 * fall(time)],
    ["df_hz", "Hz", true, deviation],
    ["f50_DE [mHz]", "mHz", true, (time) => 1000 * deviation(time)],
    ["Delta f (p.u.)", "pu", true, (time) => deviation(time) / 50],
    ["dw_rad_s", "rad/s", true, (time) => 2 * Math.PI * deviation(time)],
    ["3 - FREQ 101 [NUC-A 21.600]", "pu", true, (time) => deviation(time) / 50],
  ])("is read from %s as %s, deviation %s", async (name, frequencyUnit, isDeviation, signal) => {
    expect(await inspect({ [name]: signal }, { nominalHz: 50 })).toMatchObject({
      frequencyUnit,
      deviation: isDeviation,
      nadirHz: expect.closeTo(49, 9),
    });
  });

  it.each([
    [{ df: deviation }, { nominalHz: 50 }, /line 2, column 2 \("df"\).*no stated unit.*units\.frequency/],
    [{ df_hz: deviation }, {}, /set nominalHz/],
    [{ f: fall }, { nominalHz: 60 }, /a 50 Hz system, but nominalHz is 60/],
    [{ f_hz: (time) => fall(time) / 50 }, { nominalHz: 50 }, /unless it is in pu/],
    [{ f: fall }, { nominalHz: 50, units: { frequency: "pu" } }, /near 50 pu, which is not a frequency/],
    [{ p_mw: fall }, { columns: { frequency: 2 } }, /is in MW/],
  ])("is asked about, and not guessed: case %#", async (columns, options, question) => {
    expect(await inspect(columns, options)).toMatchObject({
      rows: 31,
      nadirHz: null,
      question: expect.stringMatching(question),
    });
  });

  it("is not the rated frequency, its rate of change or a relay's flag", async () => {
    const others = {
      "Nominal Frequency": () => 50,
      "Frequency A": () => 50,
      "dfdt [Hz/s]": deviation,
      "Freq trip": (time) => +(time > 2),
    };
    expect(await inspect({ ...others, "Frequency B": fall })).toMatchObject({
      frequencyColumns: [6],
      warnings: [],
    });
    expect(await inspect({ Frequency: () => 50 })).toMatchObject({
      nadirHz: null,
      warnings: [expect.stringContaining("constant")],
    });
  });

  it("takes its nominal value from a rated frequency beside it", async () => {
    expect((await inspect({ "f nominal": () => 50, speed: (time) => fall(time) / 50 })).nadirHz).toBe(49);
  });

  it("may be a weighted mean of channels in different units", async () => {
    const frequency = [{ column: "a", weight: 3 }, "b"];
    expect((await inspect({ a: fall, b: () => 1 }, { columns: { frequency } })).nadirHz).toBe(49.25);
  });

  it("has no nadir in a dropout or a placeholder", async () => {
    const found = await inspect({ f: (time) => ({ 0: 0, 0.5: 0, 2: -9999 })[time] ?? fall(time) });
    expect(found).toMatchObject({ nadirHz: 49, gapCount: 2 });
    expect(found.gaps[0]).toEqual({ event: null, line: 8, fromSeconds: 0.4, toSeconds: 0.6 });
  });

  it("has no nadir after the voltage has gone, but has one while any bus is live or a waveform crosses zero", async () => {
    const dying = (time) => (time === 0 ? "" : time > 2 ? 0.01 : 230);
    expect(await inspect({ f: fall, "U [kV]": dying })).toMatchObject({
      nadirHz: 49.5,
      warnings: [expect.stringMatching(/line 23: the voltage has gone/)],
    });
    expect((await inspect({ f: fall, "U [kV]": dying }, { deadVoltagePu: 0 })).nadirHz).toBe(49);
    expect((await inspect({ f: fall, v1: dying, v2: () => 1 })).nadirHz).toBe(49);
    expect(
      (await inspect({ f: fall, VA: (time) => Math.cos(100 * Math.PI * time) }, {}, times(1000, 3))).warnings,
    ).toEqual([]);
  });
});

describe("the events of a file", () => {
  const rows = (id, scale = 1) => times(10, 3).map((time) => [id, time, 50 + scale * deviation(time)]);
  const long = (body, options) =>
    inspectRecording(write("t.csv", toText([["scenario", "t", "f"], ...body])), options);

  it("are told apart by a column named so, and the lowest is shown", async () => {
    expect(await long([...rows("a"), ...rows("b", 2), ...rows("c")])).toMatchObject({
      events: 3,
      nadirEvent: "b",
      nadirHz: 48,
    });
  });

  it("are one where that column is only a flag", async () => {
    expect(await long(rows(0).map(([, time, hz]) => [+(time > 1), time, hz]))).toMatchObject({
      events: 1,
      eventColumn: null,
    });
  });

  it("may be interleaved", async () => {
    const mixed = [...rows("a"), ...rows("b", 2)].sort((a, b) => a[1] - b[1]);
    expect(await long(mixed, { columns: { event: 1 } })).toMatchObject({
      events: 2,
      nadirHz: 48,
      gapCount: 0,
    });
  });

  it("may be named on their first row only, and followed by a total", async () => {
    const sparse = [...rows("a"), ...rows("b")].map(([id, time, hz]) => [time === 0 ? id : "", time, hz]);
    expect(await long([...sparse, ["Total", 93, 3000]])).toMatchObject({ events: 2, rows: 62 });
  });

  it("are read alike when the file is too large to be held at once", async () => {
    const padding = ",1".repeat(400);
    const lines = ["a", "b", "c"].flatMap((id, k) =>
      times(100, k === 1 ? 120 : 20).map(
        (time) => `${id},${time},${50 - Math.min(1 + k, -deviation(time))}${padding}\n`,
      ),
    );
    const found = await inspectRecording(write("wide.csv", `run,t,f${",x".repeat(400)}\n${lines.join("")}`));
    expect(found).toMatchObject({
      events: 3,
      rows: 16_003,
      nadirHz: 47,
      gapCount: 0,
      onsets: { count: 3, latestSeconds: 1 },
    });
  });
});

describe("listRecordings", () => {
  const folder = write("runs [1]");
  for (const name of [
    "e10.csv",
    "e2.CSV",
    "actions.csv",
    "README.txt",
    "study.json",
    "~$e.xlsx",
    "r.CFG",
    "r.DAT",
    "r.inf",
    "p.inf",
    "p_01.out",
    "p_02.out",
    "deep/e3.csv",
  ])
    write(`runs [1]/${name}`, "");
  const list = async (...args) =>
    (await listRecordings(...args)).map((path) => path.slice(folder.length + 1));

  it("lists a folder's records once each, in natural order", async () => {
    expect(await list([folder, `${folder}/e10.csv`], [`${folder}/actions.csv`])).toEqual([
      "e2.CSV",
      "e10.csv",
      "p.inf",
      "r.CFG",
    ]);
  });

  it("expands a glob under a folder with brackets in its name", async () => {
    expect(await list([`${folder}/**/e*.csv`])).toEqual(["deep/e3.csv", "e2.CSV", "e10.csv"]);
  });

  it("refuses what matches nothing", async () => {
    await expect(list([`${folder}/x*.csv`])).rejects.toThrow("matches no recordings");
    await expect(list([`${folder}/x.csv`])).rejects.toThrow("no such file");
  });
});
