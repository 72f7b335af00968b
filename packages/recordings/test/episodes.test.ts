import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readEpisodes } from "../src/index.js";
import { fall, scratchWriter, times, toText } from "./scratch.js";

const write = scratchWriter();
const OPTIONS = { nominalHz: 50, columns: { frequency: "f" }, actAfterSeconds: 1, eventAtSeconds: 1 };
const falling = (at) => at.map((time) => [time, fall(time)]);

async function read(rows, options = {}, header = ["t", "f"]) {
  const reading = await readEpisodes([write("e.csv", toText([header, ...rows]))], { ...OPTIONS, ...options });
  return { ...reading, ...reading.outcomes[0], ...reading.outcomes[0].episode };
}

function expectFall({ frequencyHz, startSeconds, stepSeconds }, digits = 6) {
  expect(frequencyHz).toEqual(
    frequencyHz.map((_, at) => expect.closeTo(fall(startSeconds + at * stepSeconds), digits)),
  );
}

describe("readEpisodes", () => {
  it.each([
    [120, 1, 0.1],
    [30, 1, 0.1],
    [5, 1, 0.2],
    [1000, 0.25, 0.05],
  ])(
    "puts %s samples a second, with a decision after %s s, on steps of %s s",
    async (rate, actAfterSeconds, stepSeconds) => {
      const found = await read(falling(times(rate, 3)), { actAfterSeconds });
      expect(found).toMatchObject({
        id: "e",
        stepSeconds,
        warnings: [],
        eventIndex: 1 / stepSeconds,
        decisionIndex: (1 + actAfterSeconds) / stepSeconds,
      });
      expectFall(found);
    },
  );

  it("aligns the grid with the event, from a negative start", async () => {
    const found = await read(falling(times(120, 3, -0.0167)));
    expect(found).toMatchObject({ startSeconds: 0, eventIndex: 10 });
    expectFall(found, 2);
  });

  it("does not alias a ripple at the rate of the grid", async () => {
    const rows = times(120, 6).map((time) => [time, fall(time) + 0.05 * Math.cos(20 * Math.PI * time)]);
    const { frequencyHz } = await read(rows);
    expectFall({ frequencyHz: frequencyHz.slice(13), startSeconds: 1.3, stepSeconds: 0.1 }, 3);
  });

  it("finds the event as the detector does, and keeps only what lies near it", async () => {
    const rows = times(10, 400).map((time) => [time, Math.max(49, fall(time - 199))]);
    const found = await read(rows, { eventAtSeconds: undefined });
    expect(found).toMatchObject({
      startSeconds: 170,
      eventIndex: 300,
      decisionIndex: 310,
      warnings: [expect.stringContaining("only the first event")],
    });
    expect(found.frequencyHz).toHaveLength(1501);
  });

  it("decides no earlier than a slow event is detected", async () => {
    const rows = times(10, 20).map((time) => [time, 50 - 0.04 * Math.max(0, time - 1)]);
    const found = await read(rows, { eventAtSeconds: undefined, untilDecision: true });
    expect(found.frequencyHz.at(-1)).toBeLessThan(49.8);
    expect(found).toMatchObject({
      decisionIndex: found.frequencyHz.length - 1,
      warnings: [expect.stringContaining("the decision is that late")],
    });
  });

  it("counts eventAtSeconds from the first row of dated rows, unless it is a date itself", async () => {
    const rows = times(10, 3).map((time) => [(1565365800 + time).toFixed(1), fall(time)]);
    for (const eventAtSeconds of [1, 1565365801])
      expect(await read(rows, { eventAtSeconds })).toMatchObject({ eventIndex: 10, startSeconds: 0 });
  });

  it.each([0, -1e-3])(
    "takes measurements from before a switching instant, and inputs from after it, with a drift of %s s",
    async (drift) => {
      const rows = times(100, 3).flatMap((time) => [
        ...(time <= 2 ? [[time + drift, fall(time), 1, 0]] : []),
        ...(time >= 2 ? [[time + drift, fall(time), 1.05, 170_000]] : []),
      ]);
      const { voltagesPu, inputsMw } = await read(
        rows,
        { columns: { frequency: "f", voltages: ["v"] }, inputs: ["shed"] },
        ["t", "f", "v", "shed_kw"],
      );
      expect(voltagesPu.slice(20, 22)).toEqual([[1], [expect.closeTo(1.05, 9)]]);
      expect(inputsMw.slice(19, 22)).toEqual([[0], [170], [170]]);
    },
  );

  it("holds an input that is first logged just after its step began", async () => {
    const rows = times(120, 3).map((time) => [time, fall(time), time > 2 ? 90 : 0]);
    expect((await read(rows, { inputs: [3] }, ["t", "f", "u"])).inputsMw.flat()).toEqual(
      times(10, 3).map((time) => (time >= 2 ? 90 : 0)),
    );
  });

  it.each([
    ["v_kv", 345, 345],
    ["v [V]", 345_000 / Math.sqrt(3), 345],
    ["v", 345, undefined],
  ])("reads %s of %s, rated %s kV, in per unit", async (name, level, baseKv) => {
    const rows = times(10, 3).map((time) => [time, fall(time), 1.03 * level]);
    const found = await read(rows, { columns: { frequency: "f", voltages: ["v"] }, units: { baseKv } }, [
      "t",
      "f",
      name,
    ]);
    expect(found).toMatchObject({
      baseKv: [345],
      warnings: baseKv ? [] : [expect.stringContaining("units.baseKv")],
    });
    expect(found.voltagesPu[0][0]).toBeCloseTo(1.03, 12);
  });

  it("refuses a waveform, or a voltage that does not fit its rating", async () => {
    const options = { columns: { frequency: "f", voltages: ["v"] }, units: { baseKv: 110 } };
    const withVoltage = (signal) =>
      read(
        times(1000, 2).map((time) => [time, fall(time), signal(time)]),
        options,
        ["t", "f", "v_kv"],
      );
    expect((await withVoltage((time) => 110 * Math.sin(314 * time))).message).toContain("waveform");
    expect((await withVoltage(() => 400)).message).toContain("does not fit a rating of 110 kV");
  });

  it("bridges a short gap with a warning, and refuses a long one", async () => {
    const without = (from, to) => falling(times(10, 5).filter((time) => time < from || time > to));
    const bridged = await read(without(1.3, 1.5));
    expectFall(bridged);
    expect(bridged.warnings).toEqual([
      expect.stringMatching(/line 15: a gap .* from 1.2 s to 1.6 s is bridged/),
    ]);
    for (const rows of [without(0.1, 0.8), without(1.2, 2.2), without(3, 4)]) {
      expect(await read(rows)).toMatchObject({
        status: "faulty",
        message: expect.stringContaining("maxGapSeconds"),
      });
    }
    expectFall(await read(without(3, 4), { maxGapSeconds: 2 }));
  });

  it("ignores a gap long before the event, and follows a solver that lengthens its steps", async () => {
    expect(await read(falling([-60, ...times(10, 3, -15)]))).toMatchObject({
      startSeconds: -15,
      warnings: [],
    });
    expectFall(await read(falling([...times(10, 2), 2.2, 2.5, 3, 4, 6])));
  });

  it("does not bridge across the decision, which would let the response to it into the window", async () => {
    const rows = falling(times(10, 3).filter((time) => time !== 2)).map(([time, hz]) => [
      time,
      time > 2 ? 50 : hz,
    ]);
    expect((await read(rows)).frequencyHz[20]).toBeCloseTo(49.5, 9);
  });

  it("warns of a frequency that leaps, and of one voltage that drops to zero", async () => {
    const options = { columns: { frequency: "f", voltages: ["a", "b"] } };
    const warningsWith = async (row) =>
      (
        await read(
          times(10, 3)
            .map((time) => [time, fall(time), 1, 1])
            .with(15, row),
          options,
          ["t", "f", "a", "b"],
        )
      ).warnings;
    expect(await warningsWith([1.5, 45, 1, 1])).toEqual([
      expect.stringMatching(/line 17, column 2 .* leaps to 45/),
    ]);
    expect(await warningsWith([1.5, 49.75, 1, 0])).toEqual([
      expect.stringMatching(/line 17, column 4 .* leaps to 0/),
    ]);
  });

  it("ends an event where the voltage goes", async () => {
    const rows = times(10, 5).map((time) => (time > 3 ? [time, 40, 0] : [time, fall(time), 1]));
    const found = await read(rows, {}, ["t", "f", "voltage"]);
    expect([found.frequencyHz.at(-1), found.warnings]).toEqual([
      49,
      [expect.stringContaining("the voltage has gone")],
    ]);
  });

  it.each([
    ["short", falling(times(10, 1.9)), {}, /from 1.9 s to the decision at 2 s/],
    ["short", falling(times(10, 3, 1.5)), {}, /no reading before the event/],
    ["quiet", falling(times(10, 1, -5)), { eventAtSeconds: undefined }, /no fall/],
    ["faulty", falling(times(10, 3)).with(15, [1.5, "low"]), {}, /line 17, column 2/],
  ])("calls an event %s: case %#", async (status, rows, options, message) => {
    expect(await read(rows, { ...options, untilDecision: true })).toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });

  it("refuses faulty options, a decision between steps, and one column for two things", async () => {
    await expect(read(falling(times(10, 3)), { units: { frequncy: "Hz" } })).rejects.toThrow(
      'Did you mean "frequency"',
    );
    await expect(read(falling(times(10, 3)), { stepSeconds: 0.3 })).rejects.toThrow(
      "not a whole number of steps",
    );
    await expect(read(falling(times(10, 3)), { inputs: ["f"] })).rejects.toThrow("given for two things");
  });

  it("warns of events that a restart of the time hides after the decision", async () => {
    const twice = [...falling(times(10, 2)), ...falling(times(10, 2))];
    expect(await read(twice, { untilDecision: true })).toMatchObject({
      status: "read",
      warnings: [expect.stringContaining("columns.event")],
    });
  });

  it("gives the same episode up to the decision, whatever follows it", async () => {
    const junk = fc.oneof(
      fc.constantFrom("", "NaN", "oops", "0", "1", "60", "49,5", "-9999", '"'),
      fc.double().map(String),
    );
    const later = fc.array(fc.array(junk, { maxLength: 4 }), { minLength: 1, maxLength: 60 });
    const rates = fc.constantFrom(10, 25, 120);
    await fc.assert(
      fc.asyncProperty(
        rates,
        fc.constantFrom(0, 0.003),
        fc.constantFrom(1, undefined),
        fc.constantFrom(",", ";", " "),
        later,
        async (rate, shift, eventAtSeconds, delimiter, cells) => {
          const past = times(rate, 2, -shift).map((time, row) => [
            time,
            fall(time) + 0.001 * Math.sin(row * row),
            1 - time / 100,
          ]);
          const options = {
            ...OPTIONS,
            stepSeconds: 0.1,
            eventAtSeconds,
            columns: { frequency: "f", voltages: ["v"] },
            untilDecision: true,
          };
          const outcomeOf = async (rows) =>
            (await readEpisodes([write("e.csv", toText([["t", "f", "v"], ...rows], delimiter))], options))
              .outcomes;
          const cut = await outcomeOf(past);
          expect(cut[0].status).toBe("read");
          expect(await outcomeOf([...past, ...cells.map((row, k) => [2.001 + k / rate, ...row])])).toEqual(
            cut,
          );
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});
