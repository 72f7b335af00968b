import { describe, expect, it } from "vitest";
import { fall, times } from "../../recordings/test/scratch.js";
import { checkRecording, describeCheck, parseStudy, readTrainingEvents } from "../src/index.js";
import { rowsOf, STUDY, studyWith, toText, write, writeLong } from "./studies.js";

const points = (...pairs) => pairs.map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
const stepAt = (seconds, fromHz = 48.9) => ({
  floor: points([0, fromHz], [seconds, fromHz], [seconds, 49.5]),
});

describe("a study's criteria", () => {
  it("stand in for a missing or lower limit, and contradict a higher one", () => {
    const unlimited = Object.fromEntries(Object.entries(STUDY).filter(([key]) => key !== "limitHz"));
    expect(parseStudy({ ...unlimited, criteria: stepAt(5) }).limitHz).toBe(48.9);
    expect(parseStudy({ ...STUDY, criteria: stepAt(5, 49.2) }).limitHz).toBe(49.2);
    expect(() => parseStudy({ ...STUDY, criteria: stepAt(5) })).toThrow(
      /limitHz is 49, but the floor.*allows 48.9/,
    );
  });

  it("refuse recordings that end before them", async () => {
    writeLong({ a: rowsOf([10], 8), b: rowsOf([20], 4) });
    const read = async (seconds) =>
      readTrainingEvents(await studyWith({ criteria: stepAt(seconds, 49) }), "resources");
    await expect(read(5)).rejects.toThrow(/event b ends 3 s after its onset, but the criteria need 5 s/);
    expect((await read(3)).events).toHaveLength(2);
  });
});

describe("a recorded event", () => {
  // Each falls from 1 s to 49 Hz at 3 s, and then rises at its own rate.
  const course = (rate) =>
    times(1000, 12).map((time) => [time, time < 3 ? fall(time) : Math.min(50, 49 + rate * (time - 3))]);
  const rows = Object.entries({ slow: course(0.05), quick: course(0.2) }).flatMap(([id, list]) =>
    list.map((row) => [id, ...row]),
  );
  const path = write("two.csv", toText([["event", "time_s", "frequency_hz"], ...rows]));

  it("is judged from its own onset, at every reading", async () => {
    const [slow, quick] = await checkRecording(path, { ...stepAt(6), ceiling: points([0, 50.1]) });
    expect(slow).toMatchObject({
      event: "slow",
      onsetSeconds: 1,
      inside: false,
      floorClearanceHz: expect.closeTo(-0.3, 6),
    });
    expect(describeCheck(slow)).toBe(
      "event slow: BROKEN: first under the floor of 49.5 Hz, 6 s after the onset, at 49.2 Hz; at worst 0.300 Hz under the floor and 0.100 Hz under the ceiling",
    );
    expect(quick).toMatchObject({
      inside: true,
      seconds: 11,
      floorClearanceHz: expect.closeTo(0.1, 6),
      ceilingClearanceHz: expect.closeTo(0.1, 6),
    });
  });

  it("is refused if it ends before the criteria do, with any breach so far", async () => {
    await expect(checkRecording(path, stepAt(20, 49.1))).rejects.toThrow(
      /ends 11 s after its onset, but the criteria need 20 s.*under the floor of 49.1 Hz, 1.8 s/,
    );
  });
});
