import { describe, expect, it } from "vitest";
import { inspectRecording } from "../src/index.js";
import { fall, scratchWriter, times, toText } from "./scratch.js";

const write = scratchWriter();
const inspect = (header, cellsAt, options, at = times(10, 3)) => {
  const rows = at.map((time) => [time, ...cellsAt(time)]);
  return inspectRecording(write("t.csv", toText([...header, ...rows], ";")), options);
};
const inspectRecord = (analog, cellsAt, trigger = "01/02/2020,10:00:01.0", encode = (text) => text) => {
  const lines = analog.map(
    ([name, unit, ratio = "1,1,P"], at) => `${at + 1},${name},,,${unit},1,0,0,-99,99,${ratio}`,
  );
  const counts = `${analog.length},${analog.length}A,0D`;
  const cfg = ["s,d,1999", counts, ...lines, 50, 1, "10,31", "01/02/2020,10:00:00.0", trigger, "ASCII", 1];
  write("r.dat", toText(times(10, 3).map((time, row) => [row + 1, 0, ...cellsAt(time)])));
  return inspectRecording(write("r.cfg", encode(cfg.join("\n"))));
};

describe("a simulator's export", () => {
  it("has no voltage in a current or a power whose description ends in p.u.", async () => {
    const header = [
      ["Results", "Meter", "Meter", "Meter"],
      ["Time in s", "Current in p.u.", "Power in p.u.", "Voltage in p.u."],
      ["", "i", "p", "u"],
    ];
    const { channels } = await inspect(header, () => [0.9, 0.8, 1.01]);
    expect(channels.map(({ role }) => role)).toEqual(["time", null, null, "voltage"]);
  });

  it("has no frequency in an unnamed angle near 59 degrees", async () => {
    const found = await inspect([], (time) => [1.02, fall(time) / 50 - 1, 59 - time / 3]);
    expect(found).toMatchObject({ nadirHz: null, question: expect.stringContaining("which column") });
  });

  it.each(["m:dfehz in Hz", "Slip frequency (Hz)"])(
    "is read by its frequency rather than %s",
    async (name) => {
      const found = await inspect([["t", name, "m:fehz in Hz"]], (time) => [fall(time) - 50, fall(time)]);
      expect(found).toMatchObject({ frequencyColumns: [3], nadirHz: 49 });
    },
  );

  it("is not in seconds where a name ends in 1/s", async () => {
    expect((await inspect([["t", "Slope in 1/s"]], () => [0.5])).channels[1].unit).toBeNull();
  });

  it("has no nadir in the start-up of its meter", async () => {
    const rising = (time) => [fall(time) - 50 * Math.exp(-20 * time)];
    const found = await inspect([["t", "f (Hz)"]], rising, {}, times(200, 3));
    expect(found).toMatchObject({ nadirHz: 49, disturbance: { onsetSeconds: 1 } });
    expect(found.warnings[0]).toContain("left out");
  });

  it("keeps a frequency that stays far from nominal for longer than a start-up", async () => {
    const low = (time) => [time < 2.5 ? 46 : 50];
    expect((await inspect([["t", "f"]], low, {}, times(10, 9))).nadirHz).toBe(46);
  });

  it("is asked for as CSV where it is the variable list of ANDES", async () => {
    const path = write("run.lst", "   0,   Time [s],   Time [s]\n   1,   v Bus 1,   $V$ Bus 1\n");
    await expect(inspectRecording(path)).rejects.toThrow(/ANDES.*CSV/);
  });
});

describe("an archive of measurements", () => {
  it.each([
    ["mag", "05", "Non un numero reale"],
    ["ott", "10", "INVA"],
    ["mrt", "03", "n. def."],
  ])("is read with the month %s as %s, and %s as a lost reading", async (month, number, lost) => {
    const rows = times(1, 9).map((time) => [`07-${month}-2021 08:00:0${time}`, time < 4 ? lost : fall(time)]);
    const found = await inspectRecording(write("t.csv", toText([["Date", "Fréquence (en Hz)"], ...rows])));
    expect(found).toMatchObject({ rows: 10, startTime: `2021-${number}-07 08:00:00`, nadirHz: 46 });
    expect(found.channels[1]).toMatchObject({ unit: "Hz", missing: 4 });
  });

  it("asks for the unit of f50_DE_KA, which is not in kA, nor in Hz for being near 50", async () => {
    const read = (options) => inspect([["Time", "f50_DE_KA"]], (time) => [fall(time)], options);
    expect((await read()).question).toContain("units.frequency to mHz and nominalHz to 50");
    expect((await read({ units: { frequency: "mHz" }, nominalHz: 50 })).nadirHz).toBe(50.049);
  });

  it("names the cell where its frequency is text", async () => {
    const { question } = await inspect([["t", "Frequency"]], (time) => [`${fall(time)} Hz`]);
    expect(question).toMatch(/line 2, column 2 .*"50 Hz" is not a number/);
  });
});

describe("a relay's record", () => {
  it("does not scale a frequency with no unit by the transformer's ratio", async () => {
    expect((await inspectRecord([["Frequency", "", "400,1,S"]], (time) => [fall(time)])).nadirHz).toBe(49);
  });

  it.each(["3U0", "VN", "V_0 Mag", "VDC_1"])("has lost its voltage though %s remains", async (name) => {
    const analog = [
      ["F", "Hz"],
      ["Va Mag", "kV"],
      [name, "kV"],
    ];
    const found = await inspectRecord(analog, (time) => (time > 2 ? [40, 0, 0.2] : [fall(time), 63, 0.2]));
    expect(found.nadirHz).toBe(49.5);
  });

  it("has no trigger where that is dated 1970", async () => {
    const found = await inspectRecord([["F", "Hz"]], (time) => [fall(time)], "01/01/1970,00:00:00.0");
    expect(found.triggerSeconds).toBeNull();
  });

  it("is read with Russian capitals and units in Windows-1251", async () => {
    const toByte = (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x350);
    const encode = (text) => Buffer.from(text.replace(/[А-я]/g, toByte), "latin1");
    const { channels } = await inspectRecord([["U_ГЭС_ТН", "кВ"]], () => [63], undefined, encode);
    expect(channels[1]).toMatchObject({ name: "U_ГЭС_ТН", unit: "kV" });
  });
});
