import { describe, expect, it } from "vitest";
import { fall, faultFile } from "../../recordings/test/scratch.js";
import { readDecisionEvents, readingSettingsOf } from "../src/index.js";
import { rowsOf, studyWith, toText, write, writeLong } from "./studies.js";

const HEADER = ["t", "f", "v"];
const decide = async (path, fields, saved) =>
  readDecisionEvents({ ...readingSettingsOf(await studyWith(fields), 0.1), ...saved }, [path]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

function expectPlanted({ events: [{ event }] }) {
  const rows = rowsOf([], 2);
  expect(event).toMatchObject({
    eventIndex: 10,
    decisionIndex: 20,
    frequencyHz: closeTo(rows.map((row) => row[1])),
  });
  expect(event.voltagesPu.flat()).toEqual(closeTo(rows.map((row) => row[2])));
}

describe("readDecisionEvents", () => {
  it("gives every event its entry, in order, cut at the decision", async () => {
    const events = {
      c: rowsOf([]),
      a: rowsOf([], 1.5),
      d: rowsOf([]).toSpliced(3, 8),
      b: rowsOf([]).with(21, [2.1, "bad", "cells"]),
    };
    const read = await decide(writeLong(events, HEADER));
    expect(read.events.map(({ id, status }) => `${id} ${status}`)).toEqual([
      "c read",
      "a unusable",
      "d unusable",
      "b read",
    ]);
    expectPlanted(read);
    expectPlanted({ events: read.events.slice(3) });
  });

  it("gives one warning for files that share a quirk", async () => {
    const rows = rowsOf([]).map(([time, hz, pu]) => [time, hz / 50, pu]);
    for (const id of "abcde") write(`same/${id}.csv`, toText([HEADER, ...rows]));
    const { warnings } = await decide(write("same"), { columns: { frequency: "f", voltages: ["v"] } });
    expect(warnings).toEqual([expect.stringMatching(/a\.csv.* read as pu.*4 more files/)]);
  });

  it("reads a file in another form than the options of the study describe", async () => {
    const fields = {
      columns: { event: "run", time: "millis", frequency: "f", voltages: ["v"] },
      units: { frequency: "pu", time: "ms" },
      format: { delimiter: ";", decimal: ",", skipLines: 3 },
    };
    const read = await decide(writeLong({ a: rowsOf([]) }, HEADER), fields);
    expectPlanted(read);
    expect(read.warnings).toEqual([expect.stringContaining("not in the form of the training files")]);
  });

  it("goes by the unit that a file states, and by the study's where it states none", async () => {
    const deviations = (scale) => rowsOf([]).map((row) => row.with(1, scale * (row[1] - 50)));
    const fields = { units: { frequency: "pu" } };
    expectPlanted(await decide(writeLong({ a: deviations(1) }, ["t", "f [Hz]", "v"]), fields));
    expectPlanted(await decide(writeLong({ a: deviations(1 / 50) }, HEADER), fields));
  });

  it("goes by a file's own times, even if the training files had none", async () => {
    const fields = { columns: { frequency: "f", voltages: ["v"] }, format: { sampleSeconds: 0.1 } };
    const doubled = rowsOf([]).flatMap((row) => [row, row]);
    expectPlanted(await decide(write("own.csv", toText([HEADER, ...doubled])), fields));
    expectPlanted(
      await decide(write("none.csv", toText([HEADER, ...rowsOf([])].map((row) => row.slice(1)))), fields),
    );
  });

  it("finds the rating of voltages in kV from their level in training, and warns of another level", async () => {
    const scaled = (factor) => ({ a: rowsOf([]).map((row) => row.with(2, factor * row[2])) });
    expectPlanted(await decide(writeLong(scaled(380), ["t", "f", "v_kv"]), {}, { usualVoltagesPu: [1.03] }));
    expect((await decide(writeLong(scaled(0.6), HEADER), {}, { usualVoltagesPu: [1.03] })).warnings).toEqual([
      expect.stringContaining("against 1.03 pu"),
    ]);
  });

  const shifted = (delay, end = 9) => rowsOf([], end).map(([time]) => [time, fall(time - delay), 1]);

  it.each([-0.7, -0.1, 0.1, 0.3, 0.8, 0.9, 5])(
    "reads a fall that comes %s s late from where it starts",
    async (delay) => {
      const { events, warnings } = await decide(
        writeLong({ a: shifted(0), b: shifted(delay) }, HEADER),
        {},
        { usualLagSeconds: [0, 0] },
      );
      const [timely, late] = events.map(({ event }) => event.frequencyHz.slice(event.eventIndex));
      expect(late).toEqual(closeTo(timely));
      expect(warnings).toEqual([
        expect.stringMatching(
          `event b: .* fall at ${Number((1 + delay).toFixed(1))} s, but eventAtSeconds .* 1 s`,
        ),
      ]);
    },
  );

  it.each([0.4, 0.9])(
    "refuses a fall that comes %s s late in a record that ends at the decision",
    async (delay) => {
      const { events } = await decide(writeLong({ a: shifted(delay, 2) }, HEADER));
      expect(events).toMatchObject([
        { status: "unusable", message: expect.stringContaining(`fall at ${1 + delay} s`) },
      ]);
    },
  );

  it("refuses a fall that is one step late only where a step of the voltage shows it", async () => {
    const late = shifted(0.1, 2);
    const events = { slow: late, sharp: late.map((row) => row.with(2, row[0] > 1.1 ? 0.99 : 1)) };
    const read = await decide(writeLong(events, HEADER), {}, { usualLagSeconds: [0, 0] });
    expect(read.events.map(({ status }) => status)).toEqual(["read", "unusable"]);
  });

  it("keeps the window of a meter that lags as it did in training, and refuses one that lags more", async () => {
    const { events } = await decide(
      writeLong({ a: shifted(0.4), b: shifted(0.8) }, HEADER),
      {},
      { usualLagSeconds: [0.3, 0.4] },
    );
    expect(events).toMatchObject([{ event: { eventIndex: 10 } }, { status: "unusable" }]);
  });

  it("keeps the window of a record with no fall, with a warning", async () => {
    expect(await decide(writeLong({ a: shifted(99) }, HEADER))).toMatchObject({
      events: [{ status: "read" }],
      warnings: [expect.stringMatching(/event a: no fall.*eventAtSeconds/)],
    });
  });

  const IEEE_39 = {
    nominalHz: 60,
    limitHz: 59.3,
    columns: { frequency: "frequency_hz", voltages: ["v_bus4_pu"] },
  };
  const windowOf = async (name, fields) => {
    const [{ event }] = (await decide(faultFile(`files/${name}`), { ...IEEE_39, ...fields })).events;
    return [event.frequencyHz, event.voltagesPu].map((series) => series.slice(event.eventIndex - 10));
  };

  it("gives trip-at-1.8s.csv the window of trip-at-1s.csv", async () => {
    expect(await windowOf("trip-at-1.8s.csv")).toEqual(await windowOf("trip-at-1s.csv"));
  });

  it("asks which meter of two-meters-ieee39.csv, and gives East the window of trip-at-1s.csv", async () => {
    await expect(windowOf("two-meters-ieee39.csv")).rejects.toThrow(/"west", "east".*format\.where/);
    expect(await windowOf("two-meters-ieee39.csv", { format: { where: "meter=east" } })).toEqual(
      await windowOf("trip-at-1s.csv"),
    );
  });

  it("refuses a file that lacks a column", async () => {
    await expect(decide(writeLong({ a: rowsOf([]) }, ["t", "f", "w"]))).rejects.toThrow(
      /no column "v".*fitted to "f", "v"/,
    );
  });
});
