import { describe, expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { inspectRecording, readTable } from "../src/index.js";

const inspect = (name, options) => inspectRecording(sharedPath(`files/${name}`), options);
const NO_FREQUENCY = {
  nadirHz: null,
  question: null,
  warnings: [expect.stringContaining("no frequency channel")],
};

describe("real files", () => {
  it.each(
    Object.entries({
      "gb-2019-08-09-frequency.csv": {
        rows: 601,
        nominalHz: 50,
        nadirHz: 48.787,
        nadirTime: "2019-08-09 15:53:49",
        disturbance: { onsetTime: expect.stringMatching(/15:52:3/) },
      },
      "toledo_data.csv": { rows: 3600, nadirHz: 47.476, finalHz: 47.476, nadirTime: "2025-04-28 12:33:22" },
      "frequency_bus1_standardModelPF.csv": {
        rows: 5003,
        evenSteps: false,
        nadirHz: 60,
        peakHz: 62.633663,
        disturbance: null,
      },
      "Data_all_PF_loadinc500.csv": {
        channels: { length: 81 },
        frequencyColumns: [21],
        finalHz: 59.99759179,
      },
      "GAST_SPD.csv": {
        rows: 4003,
        repeatedStamps: 1,
        nadirHz: null,
        question: expect.stringMatching(/columns\.frequency.*nominalHz/),
      },
      "Test08_omega.csv": { rows: 801, peakPu: 1.00088926252, nadirHz: null },
      "B90_raw_data.csv": { samplesPerSecond: 120, ...NO_FREQUENCY },
      "pypsse.outx": {
        rows: 303,
        channels: { length: 60 },
        startSeconds: expect.closeTo(-0.008334, 6),
        endSeconds: expect.closeTo(0.62505, 5),
      },
      "sample_ascii.cfg": { rows: 40, samplesPerSecond: 1200, ...NO_FREQUENCY },
      "sample_bin.cfg": { rows: 5, samplesPerSecond: 15_360, ...NO_FREQUENCY },
      "sample_float32.cff": { rows: 301, samplesPerSecond: 100, ...NO_FREQUENCY },
      "sample_iso8859-1_bin.cfg": { rows: 40, ...NO_FREQUENCY },
    }),
  )("%s reads as its source describes it", async (name, expected) => {
    expect(await inspect(name)).toMatchObject(expected);
  });

  it("the PSS/E speeds are read once their column, unit and nominal frequency are given", async () => {
    const found = await inspect("GAST_SPD.csv", {
      columns: { frequency: 5 },
      units: { frequency: "pu" },
      nominalHz: 60,
    });
    expect(found.nadirHz).toBeCloseTo(60 * (1 - 0.000529676), 9);
  });

  it("the first PSS/E channel starts at 0.99347717", async () => {
    const { columns } = await readTable(sharedPath("files/pypsse.outx"), { columns: [2] });
    expect(columns[0].values[0]).toBeCloseTo(0.99347717, 7);
  });

  it("the ASCII record has four analog channels, scaled to primary amperes", async () => {
    const analog = (await readTable(sharedPath("files/sample_ascii.cfg"))).columns.filter(
      ({ unit }) => unit === "A",
    );
    expect(analog.map(({ name }) => name)).toEqual(["IA", "IB", "IC", "3I0"]);
    expect(analog[0].values[0]).toBeCloseTo(933 * (-83 * 0.1138916015625 + 0.05694580078125), 9);
  });
});
