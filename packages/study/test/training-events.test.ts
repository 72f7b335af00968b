import { describe, expect, it } from "vitest";
import { readingSettingsSchema, readTrainingEvents } from "../src/index.js";
import { rowsOf, studyWith, toText, write, writeLong } from "./studies.js";

const train = async (fields, kind = "resources") => readTrainingEvents(await studyWith(fields), kind);
const lastInputs = ({ events }) => events.map(({ id, inputsMw }) => [id, ...inputsMw.at(-1)]);

describe("readTrainingEvents", () => {
  it("gives the inputs in the order of the study, and settings that survive saving", async () => {
    writeLong({ a: rowsOf([10, 20]), b: rowsOf([30, 40]) }, ["t", "f", "v", "city", "mill_mw"]);
    const read = await train({
      resources: [
        { name: "m", column: "mill_mw", maxMw: 50 },
        { name: "city", maxMw: 50 },
      ],
    });
    expect([lastInputs(read), read.warnings]).toEqual([
      [
        ["a", 20, 10],
        ["b", 40, 30],
      ],
      [],
    ]);
    expect(read.settings).toMatchObject({ stepSeconds: 0.1, usualVoltagesPu: [1.03] });
    expect(readingSettingsSchema.parse(JSON.parse(JSON.stringify(read.settings)))).toEqual(read.settings);
  });

  it("leaves out the events in which the other kind of input acts", async () => {
    writeLong({ a: rowsOf([50, 0]), b: rowsOf([0, -60]), c: rowsOf([0, 0]) }, ["t", "f", "v", "city", "dc"]);
    const links = [{ name: "dc", minMw: -99, maxMw: 99, rampMwPerSecond: 99 }];
    const read = await train({ links }, "links");
    expect([lastInputs(read), read.warnings]).toEqual([
      [
        ["b", -60],
        ["c", 0],
      ],
      [expect.stringContaining("1 of 3 events")],
    ]);
    expect(lastInputs(await train({ links }))).toEqual([
      ["a", 50],
      ["c", 0],
    ]);
    await expect(train({}, "links")).rejects.toThrow("no links");
  });

  it("leaves out a short event with a warning, and refuses a faulty one", async () => {
    writeLong({ a: rowsOf([50]), b: rowsOf([50], 1.5) });
    expect(await train()).toMatchObject({
      events: { length: 1 },
      warnings: [expect.stringMatching(/event b .* left out/)],
    });
    writeLong({ a: rowsOf([50]), b: rowsOf([50]).toSpliced(21, 8) });
    await expect(train()).rejects.toThrow(/event b, line 54: a gap/);
  });

  it.each([
    [[150_000], /units\.power/],
    [[-150], /positive number/],
  ])("refuses a shed of %s against a maxMw of 200", async (inputs, message) => {
    writeLong({ a: rowsOf(inputs) });
    await expect(train()).rejects.toThrow(message);
  });

  it("reads kilowatts when told, and warns of per unit and of a whole load", async () => {
    writeLong({ a: rowsOf([150_000]) });
    expect(lastInputs(await train({ units: { power: "kW" } }))).toEqual([["a", 150]]);
    writeLong({ a: rowsOf([1.5]) });
    expect((await train()).warnings).toEqual([expect.stringContaining("per unit")]);
    writeLong({ a: rowsOf([100]).map((row) => row.with(3, 300 - row[3])) });
    expect((await train()).warnings).toEqual([expect.stringContaining("whole load")]);
  });

  it("refuses a constant frequency, and warns when the events are not at eventAtSeconds", async () => {
    writeLong({ a: rowsOf([50]).map((row) => row.with(1, 50)) });
    await expect(train()).rejects.toThrow("constant at 50 Hz");
    writeLong({ a: rowsOf([50]) });
    expect((await train({ eventAtSeconds: 0.2 })).warnings).toEqual([
      expect.stringContaining("starts to fall at 1 s"),
      expect.stringContaining("first act 1.8 s after"),
    ]);
  });
});

describe("a table of actions", () => {
  for (const name of ["7", "trip b"]) write(`runs/${name}.csv`, toText([["t", "f", "v"], ...rowsOf([])]));
  const withTable = (text) => {
    write("runs/actions.csv", text);
    return train({ recordings: ["runs"], actions: "runs/actions.csv", columns: { frequency: "f" } });
  };

  it("acts from the moment of decision, on events named by id or by file", async () => {
    const read = await withTable("file;city [kW]\nTrip B.csv;50500,5\n007;0\n");
    expect(lastInputs(read)).toEqual([
      ["7", 0],
      ["trip b", 50.5005],
    ]);
    expect(read.events[1].inputsMw.findIndex(([mw]) => mw > 0)).toBe(20);
  });

  it("may be a schedule", async () => {
    const { events } = await withTable("event,time_s,city\n7,2.5,80\n7,2.1,40\ntrip b,2,0\n");
    expect(events[0].inputsMw.flat().slice(20, 27)).toEqual([0, 40, 40, 40, 40, 80, 80]);
  });

  it("must list every event once, and its strays get a warning", async () => {
    await expect(withTable("event,city\n7,50\n")).rejects.toThrow('no row for "trip b"');
    await expect(withTable("event,city\n7,50\n7,60\ntrip b,0\n")).rejects.toThrow(/line 3: a second row/);
    await expect(withTable("event,city\n7,50\ntrip b,\n")).rejects.toThrow(/line 3, column 2.*Write 0/);
    expect((await withTable("event,city\n7,50\ntrip b,0\nc,1\n")).warnings).toEqual([
      expect.stringMatching(/line 4: "c"/),
    ]);
  });
});
