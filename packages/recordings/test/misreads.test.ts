import { describe, expect, it } from "vitest";
import { inspectRecording, readEpisodes } from "../src/index.js";
import { fall, faultFile, scratchWriter, times, toText } from "./scratch.js";
import { comtrade } from "./writers.js";

const write = scratchWriter();
const sample = (name, options) => inspectRecording(faultFile(`files/${name}`), options);
const save = (header, rows) => write("t.csv", toText([...(header ? [header.split(",")] : []), ...rows]));
const inspect = (header, rows, options) => inspectRecording(save(header, rows), options);
const rowsOf = (cellsAt, at = times(10, 3)) => at.map((time, row) => [cellsAt(time, row)].flat());
const episode = async (path, options) => {
  const { outcomes, warnings } = await readEpisodes([path], {
    nominalHz: 50,
    columns: { frequency: "f" },
    actAfterSeconds: 1,
    ...options,
  });
  return { ...outcomes[0], ...outcomes[0].episode, warnings };
};
const FALL = { nadirHz: expect.closeTo(49, 6), nadirSeconds: 3, disturbance: { onsetSeconds: 1 } };
const half = (time) => 25 + fall(time) / 2;

describe("several series in one table", () => {
  it("two-meters.csv asks which meter, and East has its nadir at 59.4 Hz", async () => {
    await expect(sample("two-meters.csv")).rejects.toThrow(/"Meter".*"west", "east".*format\.where/);
    expect(await sample("two-meters.csv", { format: { where: "meter=East" } })).toMatchObject({
      rows: 81,
      nadirHz: 59.4,
      stepSeconds: 0.1,
    });
    await expect(sample("two-meters.csv", { format: { where: "Meter=north" } })).rejects.toThrow(
      /no rows.*"west", "east"/,
    );
  });

  const series = (label, signal, at = times(10, 3)) => at.map((time) => [time, label, signal(time)]);
  const merged = (...lists) => lists.flat().sort((a, b) => a[0] - b[0]);

  it.each([
    ["stamps that never meet", "Where", merged(series("a", fall), series("b", half, times(10, 3.05, 0.05)))],
    [
      "a slow second meter",
      "Site",
      merged(series("a", fall, times(60, 3)), series("b", half, times(1, 3.004, 0.004))),
    ],
    ["numbered meters", "PMU ID", merged(series(7, fall), series(8, half), series(9, half))],
    ["one meter after the other", "Ort", [...series("a", fall), ...series("b", half)]],
    [
      "blocks of a second",
      "Device",
      [...series("a", fall), ...series("b", half)].sort((a, b) => Math.floor(a[0]) - Math.floor(b[0])),
    ],
    [
      "a row for each signal",
      "Quantity",
      merged(
        series("f", fall),
        series("u", () => 1),
      ),
    ],
  ])("are asked about with %s, and read one at a time", async (_, name, rows) => {
    const path = save(`t,${name},f`, rows);
    await expect(inspectRecording(path)).rejects.toThrow(`"${name}=${rows[0][1]}"`);
    await expect(episode(path, { eventAtSeconds: 1, untilDecision: true })).rejects.toThrow("several series");
    expect(await inspectRecording(path, { format: { where: `${name}=${rows[0][1]}` } })).toMatchObject(FALL);
  });

  it("are noticed without a label, however long they agree", async () => {
    const at = times(10, 3, -200);
    const path = save("t,x,f", merged(series(0, fall, at), series(0, half, at)));
    await expect(inspectRecording(path)).rejects.toThrow(/repeat the time.*several meters/);
    expect(await episode(path, { untilDecision: true })).toMatchObject({ status: "faulty" });
  });

  it("are noticed by their zigzag under any numbered label, and warned of with none", async () => {
    const rows = merged(series(101, fall), series(205, half, times(10, 3.03, 0.03)));
    await expect(inspect("t,k,f", rows)).rejects.toThrow('"k=101"');
    const unlabelled = await inspect(
      "t,f",
      rows.map((row) => row.toSpliced(1, 1)),
    );
    expect(unlabelled.warnings).toEqual([expect.stringContaining("two meters in turn")]);
  });

  it.each(["meter", "case"])("get a warning where the %s changes while the time runs on", async (name) => {
    const { warnings } = await inspect(
      `t,${name},f`,
      rowsOf((time) => [time, time < 2 ? "a" : "b", fall(time)]),
    );
    expect(warnings).toEqual([expect.stringMatching(/line 22.*changes to "b"/)]);
  });

  it("are each an event where their column is named so", async () => {
    expect(await inspect("t,case,f", merged(series("a", half), series("b", fall)))).toMatchObject({
      ...FALL,
      events: 2,
      eventIds: ["a", "b"],
    });
  });

  it("are asked about within the events of a long file", async () => {
    const rows = [1, 2].flatMap((run) =>
      merged(series("a", fall), series("b", half)).map((row) => [run, ...row]),
    );
    await expect(inspect("run,t,meter,f", rows)).rejects.toThrow("meter=a");
    expect(await inspect("run,t,meter,f", rows, { format: { where: "meter=a" } })).toMatchObject({
      ...FALL,
      events: 2,
    });
  });

  it.each([
    ["a flag that flickers", (time, row) => (Math.sin(row * row) > 0.5 ? "suspect" : "good")],
    ["a mark on each second", (time) => (time % 1 ? "-" : "pps")],
    ["a breaker's state", (time) => (time < 1 ? "closed" : "open")],
  ])("are not seen in %s", async (_, flag) => {
    const rows = rowsOf((time, row) => [time, flag(time, row), fall(time)]);
    expect(await inspect("t,state,f", rows.toSpliced(10, 0, rows[10]))).toMatchObject(FALL);
  });
});

describe("several clocks in one table", () => {
  it("own-time-columns.csv is read against column 3", async () => {
    expect(await sample("own-time-columns.csv", { columns: { frequency: 4 } })).toMatchObject({
      timeColumns: [3],
      nadirSeconds: 5,
      disturbance: { onsetSeconds: 2 },
    });
    expect(await sample("own-time-columns.csv", { columns: { frequency: 4, time: 1 } })).toMatchObject({
      warnings: [expect.stringContaining("column 3")],
    });
  });

  it.each([
    ["t1,f1,t2,f2", 4, (t, f) => [t / 2, 50, t, f]],
    ["Time,Freq,Time.1,Freq.1", 4, (t, f) => [t / 2, 50, t, f]],
    ["f_a,time_a,f_b,time_b", 3, (t, f) => [50, t / 2, f, t]],
    ["time_a,time_b,f_a,f_b", 4, (t, f) => [t / 2, t, 50, f]],
    ["X,f,X,f", 4, (t, f) => [t / 2, 50, t, f]],
    ["t,f,,t,f", 5, (t, f) => [t < 1 ? t / 2 : "", t < 1 ? 50 : "", "", t, f]],
    ["t,f,t,f", 2, (t, f) => [t, f, t < 1 ? t / 2 : "", t < 1 ? 50 : ""]],
    ["t,f,t,f", 4, (t, f) => [Math.min(t, 0.5 + t / 2), 50, t, f]],
    ["", 4, (t, f) => [t / 2, 50, t, f]],
    ["t,p,stamp time,f", 4, (t, f) => [t, 5, `10:00:0${Math.floor(t)}`, f]],
  ])("times the frequency by its own in %s, column %s", async (header, frequency, cellsOf) => {
    const path = save(
      header,
      rowsOf((time) => cellsOf(time, fall(time))),
    );
    expect(await inspectRecording(path, { columns: { frequency } })).toMatchObject(FALL);
    expect(await episode(path, { columns: { frequency } })).toMatchObject({
      eventIndex: 10,
      frequencyHz: { length: 31 },
    });
  });

  it("does not mix the channels of two clocks, unless those agree", async () => {
    const columns = { frequency: "f", voltages: ["v"] };
    const withScale = (scale) =>
      save(
        "time,f,time,v",
        rowsOf((time) => [time, fall(time), scale * time, 1 - time / 99]),
      );
    expect(await episode(withScale(1), { columns })).toMatchObject({ status: "read", warnings: [] });
    await expect(episode(withScale(2), { columns })).rejects.toThrow(/"v".*column 3.*differ/);
    expect((await inspectRecording(withScale(2))).channels[3].role).toBeNull();
  });

  it("scratch-time-column.xlsx asks for the step, and then has its nadir at 5 s", async () => {
    await expect(sample("scratch-time-column.xlsx")).rejects.toThrow("format.sampleSeconds");
    const found = await sample("scratch-time-column.xlsx", { format: { sampleSeconds: 0.04 } });
    expect(found).toMatchObject({ rows: 201, nadirHz: 49.4, nadirSeconds: 5, warnings: [] });
  });

  it("asks for the step where most readings have no time", async () => {
    await expect(
      inspect(
        "t,f",
        rowsOf((time) => [time % 1 ? "" : time, fall(time)]),
      ),
    ).rejects.toThrow(/27 of the 31 rows.*format\.sampleSeconds/);
  });
});

describe("a time in several columns", () => {
  it("soc-fracsec.csv has a step of 0.1 s", async () => {
    expect(await sample("soc-fracsec.csv")).toMatchObject({
      timeColumns: [1, 2],
      stepSeconds: 0.1,
      nadirHz: 59.4,
      warnings: [],
    });
  });

  it.each([
    ["SOC,FRACSEC", (s, tenth) => [1710000000 + s, Math.round((tenth * 2 ** 24) / 10)]],
    ["SOC,FRACSEC", (s, tenth) => [1710000000 + s, 5 * 2 ** 24 + 1e5 * tenth]],
    ["FracSec,SOC", (s, tenth) => [tenth / 10, 1710000000 + s]],
    ["secs,nsecs", (s, tenth) => [1710000000 + s, 1e8 * tenth]],
    ["time_s,ms", (s, tenth) => [s, 100 * tenth]],
    ["Timestamp,Frame", (s, tenth) => [`2024-03-09 16:00:0${s}`, tenth + 1]],
    ["Date,Time,Microseconds", (s, tenth) => ["2024-03-09", `16:00:0${s}`, 1e5 * tenth]],
    [
      "Year,Month,Day,Hour,Minute,Second",
      (s, tenth) => [2024, 3, 9, 16, s < 2 ? 0 : 1, ((58 + s) % 60) + tenth / 10],
    ],
    ["Date,hh,mm,ss,ms", (s, tenth) => ["2024-03-09", 16, s < 2 ? 0 : 1, (58 + s) % 60, 100 * tenth]],
  ])("is read from %s, found or given", async (header, cellsOf) => {
    const path = save(
      `${header},f`,
      rowsOf((time, row) => [...cellsOf(Math.floor(row / 10), row % 10), fall(time)]),
    );
    const found = await inspectRecording(path);
    const expected = {
      nadirHz: 49,
      nadirSeconds: expect.closeTo(3, 5),
      stepSeconds: expect.closeTo(0.1, 5),
      gapCount: 0,
    };
    expect(found).toMatchObject(expected);
    expect(await inspectRecording(path, { columns: { time: found.timeColumns } })).toMatchObject(expected);
  });
});

describe("stamps and a declared rate", () => {
  const record = (at, fields) => {
    const analog = [{ name: "f", unit: "Hz", gain: 0.001, offset: 50, values: at.map(fall) }];
    const { cfg, dat } = comtrade({
      analog,
      rates: [`10,${at.length}`],
      stamps: at.map((time) => Math.round(1e6 * time)),
      ...fields,
    });
    write("r.dat", dat);
    return write("r.cfg", cfg);
  };

  it("relay-lost-rows.cfg has its gap reported and bridged, as relay-whole.cfg has it", async () => {
    expect((await sample("relay-lost-rows.cfg")).gaps).toMatchObject([{ fromSeconds: 1.7, toSeconds: 2 }]);
    const [lost, whole] = await Promise.all(
      ["lost-rows", "whole"].map((name) =>
        episode(faultFile(`files/relay-${name}.cfg`), { columns: { frequency: 2 }, eventAtSeconds: 1 }),
      ),
    );
    expect(lost.frequencyHz).toEqual(whole.frequencyHz.map((hz) => expect.closeTo(hz, 2)));
    expect([lost.warnings.at(-1), whole.warnings]).toEqual([expect.stringContaining("bridged"), []]);
  });

  it.each([
    ["one lost row", times(10, 3).toSpliced(15, 1), 1],
    ["the second row lost", times(10, 3).toSpliced(1, 1), 1],
    ["every fifth row lost", times(10, 3).filter((_, row) => row % 5 !== 3), 6],
    ["a row twice", times(10, 3).toSpliced(5, 0, 0.5), 0],
    ["a rate that doubles undeclared", [...times(10, 2.4), ...times(20, 3, 2.5)], 0],
  ])("follow the stamps with %s", async (_, at, gapCount) => {
    for (const type of ["ASCII", "BINARY"])
      expect(await inspectRecording(record(at, { type }))).toMatchObject({ nadirSeconds: 3, gapCount });
  });

  it("are asked about where they differ from the start", async () => {
    const path = record(times(20, 3));
    await expect(inspectRecording(path)).rejects.toThrow(/declares 10 .* show 20.*format\.clock/);
    expect((await inspectRecording(path, { format: { clock: "stamps" } })).nadirSeconds).toBe(3);
    expect((await inspectRecording(path, { format: { clock: "rate" } })).nadirSeconds).toBe(6);
  });

  it.each([
    ["zeros", () => 0],
    ["milliseconds", (time) => Math.round(1000 * time)],
    ["whole seconds", (time) => 1e6 * Math.floor(time)],
    ["jitter", (time, row) => Math.round(1e6 * time + 9000 * Math.abs(Math.sin(row)))],
    ["one stray", (time, row) => Math.round(row === 7 ? 9e8 : 1e6 * time)],
    ["a wrap", (time) => Math.round(2 ** 32 - 2e6 + 1e6 * time) % 2 ** 32],
  ])("keep to the rate where the stamps have %s", async (_, stampOf) => {
    const at = times(10, 3);
    expect(await inspectRecording(record(at, { stamps: at.map(stampOf) }))).toMatchObject({
      ...FALL,
      gapCount: 0,
      warnings: [],
    });
  });

  it("are compared in a table too", async () => {
    const rows = rowsOf((time) => [time, fall(time)]);
    expect((await inspect("t,f", rows, { format: { sampleSeconds: 0.1 } })).warnings).toEqual([]);
    expect((await inspect("t,f", rows, { format: { sampleSeconds: 0.02 } })).warnings).toEqual([
      expect.stringContaining("does not advance by 0.02 s"),
    ]);
    expect((await inspect("t (ms),f", rows)).warnings).toEqual([
      expect.stringContaining("too fast for a grid"),
    ]);
  });
});

describe("a channel's name and its values", () => {
  it("freq-name-hz.csv is in Hz", async () => {
    expect(await sample("freq-name-hz.csv")).toMatchObject({ frequencyUnit: "Hz", nadirHz: 59.4 });
  });

  it("freq-name-deviation.csv asks for its unit, and in Hz has its nadir at 59.85", async () => {
    expect(await sample("freq-name-deviation.csv", { nominalHz: 60 })).toMatchObject({
      nadirHz: null,
      question: expect.stringMatching(/unlikely.*units\.frequency/),
    });
    const inUnit = async (frequency) =>
      (await sample("freq-name-deviation.csv", { nominalHz: 60, units: { frequency } })).nadirHz;
    expect([await inUnit("Hz"), await inUnit("pu")]).toEqual([59.85, 51]);
  });

  it.each([
    ["f_pu", fall],
    ["speed (%)", fall],
    ["omega (rad/s)", fall],
    ["f [Hz]", (time) => 2 * Math.PI * fall(time)],
    ["f [Hz]", (time) => 1000 * fall(time)],
  ])("are settled by the values of %s, with a warning", async (name, signal) => {
    expect(
      await inspect(
        `t,${name}`,
        rowsOf((time) => [time, signal(time)]),
      ),
    ).toMatchObject({ ...FALL, warnings: [expect.stringContaining("but its values")] });
  });

  it.each([
    ["df (pu)", 1],
    ["SPD 7 [EAST 230.00]1", 1],
    ["df (Hz)", 1000],
  ])("are asked about where %s would be an unlikely fall", async (name, scale) => {
    const path = save(
      `t,${name}`,
      rowsOf((time) => [time, scale * (fall(time) - 50)]),
    );
    expect((await inspectRecording(path, { nominalHz: 50 })).question).toContain("units.frequency");
    expect(
      await episode(path, { columns: { frequency: 2 }, eventAtSeconds: 1, untilDecision: true }),
    ).toMatchObject({ status: "faulty", message: expect.stringContaining("units.frequency") });
  });

  it("get a warning where a deviation in per unit would be a deep fall", async () => {
    const found = await inspect(
      "t,df (pu)",
      rowsOf((time) => [time, 0.07 * (fall(time) - 50)]),
      { nominalHz: 50 },
    );
    expect(found).toMatchObject({ nadirHz: 46.5, warnings: [expect.stringContaining("a fall of 7 %")] });
  });

  it("current-in-pu.csv has one voltage", async () => {
    expect((await sample("current-in-pu.csv")).channels.map(({ role }) => role)).toEqual([
      "time",
      "frequency",
      "voltage",
      null,
    ]);
  });

  it.each([
    ["Voltage Source current (pu)", null],
    ["voltageSource.i", null],
    ["Voltage regulator output", null],
    ["AC Voltage Source:m:Psum:bus1 in p.u.", null],
    ["Frequency Relay:m:u in p.u.", "voltage"],
    ["Power plant voltage", "voltage"],
    ["Voltage transformer 2", "voltage"],
    ["Voltage Source:n:fe:bus1", "frequency"],
  ])("make %s a %s", async (name, role) => {
    const { channels } = await inspect(
      `t,f,${name}`,
      rowsOf((time) => [time, fall(time), 1 - time / 99]),
    );
    expect(channels[2].role).toBe(role);
  });
});

describe("the level and the onset of an event", () => {
  it.each([
    ["deep-fall-60.csv", 60, 52.0005],
    ["deep-fall-50.csv", 50, 46.4147],
  ])("come from before the fall in %s", async (name, nominalHz, nadirHz) => {
    expect(await sample(name)).toMatchObject({ nominalHz, nadirHz, disturbance: { onsetSeconds: 1 } });
    await expect(sample(name, { nominalHz: 110 - nominalHz })).resolves.toMatchObject({
      question: expect.stringContaining(`a ${nominalHz} Hz system`),
    });
  });

  it.each([
    ["f", 1, (hz) => hz],
    ["f", 10, (hz) => hz],
    ["omega", 10, (hz) => 2 * Math.PI * hz],
    ["speed", 10, (hz) => hz / 60],
    ["df [Hz]", 2, (hz) => hz - 60],
  ])("come from before a fall of %s to 51 Hz, at %s samples a second", async (name, rate, spell) => {
    const path = save(
      `t,${name}`,
      rowsOf((time) => [time, spell(51 + 9 * Math.exp(-Math.max(0, time - 1)))], times(rate, 30)),
    );
    expect(
      (await inspectRecording(path, { nominalHz: /speed|df/.test(name) ? 60 : undefined })).nadirHz,
    ).toBeCloseTo(51, 6);
    expect(
      (await episode(path, { nominalHz: 60, columns: { frequency: 2 } })).frequencyHz.at(-1),
    ).toBeCloseTo(51, 6);
  });

  it("are at 5 s in start-up.csv", async () => {
    expect(await sample("start-up.csv")).toMatchObject({
      onsets: { earliestSeconds: 5 },
      disturbance: { onsetSeconds: 5 },
      nadirHz: 59.4,
    });
  });

  it.each([
    ["rings from above", (time) => 0.3 * Math.exp(-2 * time) * Math.cos(4 * time)],
    ["dips deeper than the event", (time) => -9 * time * Math.exp(-2 * time)],
    ["rises from below", (time) => -2 * Math.exp(-2 * time)],
    ["rises from rest", (time) => -50 * Math.exp(-3 * time)],
    ["is held at a limit", (time) => (time < 1 ? -2 : 0)],
    [
      "is held at nominal first",
      (time) => (time < 0.5 ? 0 : -2 * Math.exp(1.5 - 3 * time) * Math.sin(8 * time - 4)),
    ],
    ["swings slowly", (time) => -0.3 * Math.exp(-0.7 * time) * Math.sin(1.5 * time)],
  ])("are not in a start-up that %s", async (_, swing) => {
    const path = save(
      "t,f",
      rowsOf((time) => [time, fall(time - 7) + swing(time)], times(50, 10)),
    );
    const found = await inspectRecording(path);
    expect(found).toMatchObject({
      nadirHz: expect.closeTo(49, 2),
      onsets: { earliestSeconds: 8 },
      warnings: [expect.stringContaining("start-up")],
    });
    const { startSeconds, eventIndex } = await episode(path, { untilDecision: true });
    expect(startSeconds + eventIndex / 10).toBeCloseTo(8, 6);
  });

  it.each([
    [
      "a first fall that is deeper",
      (time) => (time < 0.2 ? 0 : (0.2 - time) * Math.exp(1.2 - time)) - (time > 18 ? 0.3 : 0),
      49,
    ],
    ["a small first trip", (time) => (time > 0.6 ? -0.06 : 0) - (time > 4 ? 0.3 : 0), 49.64],
  ])("are not after %s", async (_, swing, nadirHz) => {
    const found = await inspect(
      "t,f",
      rowsOf((time) => [time, 50 + swing(time)], times(10, 20)),
    );
    expect(found).toMatchObject({ nadirHz: expect.closeTo(nadirHz, 6), warnings: [] });
  });

  it("are at the start of a record whose only fall is there", async () => {
    const found = await inspect(
      "t,f",
      rowsOf((time) => [time, 50 - time * Math.exp(1 - time)], times(10, 20)),
    );
    expect(found).toMatchObject({ nadirHz: 49, warnings: [] });
  });
});
