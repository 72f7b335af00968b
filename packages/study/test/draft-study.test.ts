import { describe, expect, it } from "vitest";
import { z } from "zod";
import { faultFile } from "../../recordings/test/scratch.js";
import { draftStudy, parseStudy, readTrainingEvents, studyJsonSchema } from "../src/index.js";
import { rowsOf, STUDY, studyWith, toText, write, writeLong } from "./studies.js";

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

describe("what draftStudy takes for the actions", () => {
  const RUNS = faultFile("files/runs");
  const trips = [1, 2, 3].map((number) => faultFile(`files/runs/trip_${number}.csv`));
  const shedIn = async (study) =>
    (await readTrainingEvents(parseStudy(study), "resources")).events.map(({ inputsMw }) => inputsMw.at(-1));

  it("is nothing in start-up.csv, whose event is at 5 s", async () => {
    expect((await draftStudy([faultFile("files/start-up.csv")])).study).toMatchObject({
      eventAtSeconds: 5,
      resources: [],
    });
  });

  it("is no current in current-in-pu.csv", async () => {
    const { study } = await draftStudy([faultFile("files/current-in-pu.csv")]);
    expect([study.columns.voltages, study.resources]).toEqual([["Voltage Source:m:u:bus1 in p.u."], []]);
  });

  it("is shed_amounts.csv in runs/, given as a folder or file by file", async () => {
    const actions = faultFile("files/runs/shed_amounts.csv");
    for (const recordings of [[RUNS], [actions, ...trips]]) {
      const { study, events } = await draftStudy(recordings);
      expect([events, study.actions, await shedIn(study)]).toEqual([3, actions, [[10], [20], [30]]]);
    }
  });

  it("is the table that holds inputs, whatever its name, and other tables are left out", async () => {
    for (const id of ["x1", "x2"])
      write(`lot/${id}.csv`, toText([["t", "f"], ...rowsOf([]).map((row) => row.slice(0, 2))]));
    write("lot/a-summary.csv", "file,Nadir (Hz),time\nx1.csv,49.1,3\nx2.csv,49.2,4\n");
    write("lot/plan.csv", "Versuch;Stadt\nx1;70,5\nx2;90\n");
    const { study, toCheck } = await draftStudy([write("lot")]);
    expect([await shedIn(study), toCheck]).toEqual([
      [[70.5], [90]],
      expect.arrayContaining([expect.stringContaining("a-summary.csv")]),
    ]);
  });

  it("is refused with both lists of ids for actions-by-number.csv, in a draft and in a fit", async () => {
    const actions = faultFile("files/actions-by-number.csv");
    const lists = /table has "1", "2", "3"; the recordings have "trip_1", "trip_2", "trip_3"/;
    await expect(draftStudy([RUNS], { actions })).rejects.toThrow(lists);
    await expect(shedIn({ ...(await draftStudy([RUNS])).study, recordings: trips, actions })).rejects.toThrow(
      lists,
    );
    const { warnings } = await draftStudy(trips, {
      actions: write("some.csv", "Case,City (MW)\ntrip_1,1\ntrip_2,2\ntrip_9,3\n"),
    });
    expect(warnings).toEqual([expect.stringMatching(/table has "trip_9"; the recordings have "trip_3"/)]);
  });

  it("needs a base for actions-in-pu.csv, and reads 0.1 pu of 200 MVA as 20 MW", async () => {
    const actions = faultFile("files/actions-in-pu.csv");
    await expect(draftStudy([RUNS], { actions })).rejects.toThrow("units.baseMva");
    const { study } = await draftStudy([RUNS], { actions, units: { baseMva: 200 } });
    expect([study.resources[0].maxMw, await shedIn(study)]).toEqual([60, [[20], [40], [60]]]);
    expect((await draftStudy([RUNS], { actions, units: { power: "MW" } })).warnings).toEqual([
      expect.stringContaining("states per unit"),
    ]);
  });

  it.each([
    ["Tripped unit,Lost generation,Total shed,City,Mill", [3, 400, 30, 10, 20]],
    ["Unit,Lost generation (MW),Total shed (MW),City (MW),Mill (MW)", [3, 400, 30, 10, 20]],
    ["Both (MW),City (MW),Mill (MW),Inertia,Nadir (Hz),Delay (s)", [30, 10, 20, 4, 49, 1]],
    ["trip_bus,deficit_mw,shed_sum_mw,shed_city_mw,shed_mill_mw", [3, 400, 30, 10, 20]],
  ])("is the city and the mill in a table of %s", async (header, cells) => {
    const rows = [1, 2, 3].map((number) => [`trip_${number}`, ...cells.map((cell) => number * cell)]);
    const { study, toCheck } = await draftStudy(trips, {
      actions: write("wide.csv", toText([["Case", header], ...rows])),
    });
    expect(study.resources.map(({ name }) => name.toLowerCase())).toEqual(["city", "mill"]);
    expect(toCheck).toContainEqual(expect.stringContaining("Left out"));
  });

  it("is no column of the recordings that is a total, the disturbance or the grid's answer to it", async () => {
    const header = [
      "t",
      "f",
      "Tripped unit",
      "Lost generation (MW)",
      "Total shed (MW)",
      "dP line (MW)",
      "DC power (MW)",
      "City (MW)",
    ];
    const rows = rowsOf([80]).map(([time, hz, , mw]) => [
      time,
      hz,
      time > 1 ? 3 : 0,
      time > 1 ? 400 : 0,
      mw,
      50 - hz,
      Math.min(1000 * time, 200),
      mw,
    ]);
    const { study } = await draftStudy([writeLong({ a: rows }, header)]);
    expect([study.resources.map(({ name }) => name), study.links, study.actAfterSeconds]).toEqual([
      ["City"],
      undefined,
      1,
    ]);
  });
});

describe("the timing of a study", () => {
  const warningsWith = async (fields, events = { a: rowsOf([80]), b: rowsOf([0]) }) => {
    writeLong(events);
    return (await readTrainingEvents(await studyWith(fields), "resources")).warnings;
  };

  it.each([{}, { eventAtSeconds: undefined }])(
    "is compared with when the recordings shed, with both times: %j",
    async (fields) => {
      expect(await warningsWith(fields)).toEqual([]);
      for (const actAfterSeconds of [0.5, 1.5]) {
        expect(await warningsWith({ ...fields, actAfterSeconds })).toEqual([
          expect.stringMatching(`actAfterSeconds is ${actAfterSeconds} s.*first act 1 s after`),
        ]);
      }
    },
  );

  it("is doubted where a dip is detected before the event", async () => {
    const rows = rowsOf([0], 12).map((row) =>
      row.with(1, row[0] > 9 ? 54.5 - row[0] / 2 : row[0] > 1 && row[0] < 2 ? 49.9 : 50),
    );
    expect(await warningsWith({ eventAtSeconds: undefined }, { a: rows })).toEqual([
      expect.stringMatching(/dip at 1 s.*deeper fall starts at 9 s/),
    ]);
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
