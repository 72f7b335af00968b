import { describe, expect, it } from "vitest";
import { z } from "zod";
import { draftStudy, parseStudy, readTrainingEvents, studyJsonSchema } from "../src/index.js";
import { rowsOf, STUDY, toText, write, writeLong } from "./studies.js";

describe("draftStudy", () => {
  it("finds the columns, the timing and both kinds of input, and its study reads", async () => {
    const header = ["Time (s)", "Frequency (Hz)", "V bus 4", "shed_city_kw", "hvdc_mw", "P gen (MW)"];
    const withPower = (inputs) => rowsOf(inputs).map((row) => [...row, 500]);
    const { study, events } = await draftStudy([
      writeLong({ a: withPower([80_000, 0]), b: withPower([0, 60]) }, header),
    ]);
    expect([events, study]).toMatchObject([
      2,
      {
        nominalHz: 50,
        limitHz: 49.25,
        eventAtSeconds: 1,
        actAfterSeconds: 1,
        columns: { event: "event", time: "Time (s)", frequency: "Frequency (Hz)", voltages: ["V bus 4"] },
        resources: [{ name: "city", column: "shed_city_kw", maxMw: 80 }],
        links: [{ name: "hvdc", maxMw: 60 }],
      },
    ]);
    expect((await readTrainingEvents(parseStudy(study), "resources")).events[0].inputsMw.at(-1)).toEqual([
      80,
    ]);
  });

  it("takes the inputs from a table of actions, and leaves events at different times to the detector", async () => {
    for (const shift of [0, 5])
      write(`runs/${shift}.csv`, toText(rowsOf([]).map(([time, hz]) => [time + shift, hz])));
    const actions = write("runs/actions.csv", "event,city\n0,70\n5,90\n");
    const { study } = await draftStudy([write("runs")], { actions });
    expect(study).toMatchObject({
      columns: { time: 1, frequency: 2 },
      resources: [{ name: "city", maxMw: 90 }],
    });
    const { events } = await readTrainingEvents(parseStudy(study), "resources");
    expect(events.map(({ eventIndex, inputsMw }) => [eventIndex, inputsMw[20]])).toEqual([
      [10, [70]],
      [10, [90]],
    ]);
  });

  it("takes actions.csv in the folder for the table of actions, and says so", async () => {
    write("beside/a.csv", toText(rowsOf([]).map(([time, hz]) => [time, hz])));
    const actions = write("beside/actions.csv", "event,city\na,70\n");
    const { study, events, toCheck } = await draftStudy([write("beside")]);
    expect([events, study]).toMatchObject([1, { actions, resources: [{ name: "city", maxMw: 70 }] }]);
    expect(toCheck).toContainEqual(expect.stringContaining("table of actions"));
  });

  it("asks for the nominal frequency of a recording in per unit", async () => {
    const path = write(
      "pu.csv",
      toText([["t", "omega"], ...rowsOf([]).map(([time, hz]) => [time, hz / 50])]),
    );
    await expect(draftStudy([path])).rejects.toThrow("nominalHz");
    expect((await draftStudy([path], { nominalHz: 60 })).toCheck).toContainEqual(
      expect.stringContaining("No column looks like a control input"),
    );
  });
});

describe("studyJsonSchema", () => {
  it("accepts a study without its defaults, refuses a misspelt field, and describes every field", () => {
    const schema = studyJsonSchema();
    const checker = z.fromJSONSchema(schema);
    expect([STUDY, { ...STUDY, limitHZ: 49 }].map((study) => checker.safeParse(study).success)).toEqual([
      true,
      false,
    ]);
    expect(Object.keys(schema.properties).filter((key) => !schema.properties[key].description)).toEqual([
      "$schema",
      "formatVersion",
    ]);
  });
});
