import { describe, expect, it } from "vitest";
import { fall, scratchWriter, times, toText } from "../../../packages/recordings/test/scratch.js";
import { drefc } from "./drefc.js";

const write = scratchWriter();
const speeds = write("speeds.csv", toText(times(10, 3).map((time) => [time, 0, fall(time) / 50 - 1])));

describe("drefc inspect", () => {
  it("shows the channels, rate, gaps, event, nadir and rate of change, with a plot", () => {
    const rows = times(10, 3)
      .filter((time) => time !== 0.5)
      .map((time) => [time, fall(time)]);
    const { stdout, status } = drefc(["inspect", write("trip.csv", toText([["t", "f [Hz]"], ...rows]))]);
    expect(status).toBe(0);
    for (const line of [
      /f \[Hz\] +Hz +frequency +49 to 50/,
      /10 samples a second/,
      /1: 0.4 s to 0.6 s/,
      /starts at 1 s/,
      /-0.5 Hz\/s/,
      /49 Hz at 3 s/,
      /50.00 Hz ┤▀+/,
      /49.00 Hz ┤ +[▄▀█]+$/m,
    ]) {
      expect(stdout).toMatch(line);
    }
  });

  it("reports what it can of an ambiguous file, and names the options that settle it", () => {
    const { stdout, stderr, status } = drefc(["inspect", speeds, "--json"]);
    expect([status, JSON.parse(stdout)]).toMatchObject([2, { rows: 31, nadirHz: null }]);
    expect(stderr).toMatch(/speeds\.csv.*--frequency .*--frequency-unit.*--nominal-hz/);
  });

  it("reads that file with those options", () => {
    const { stdout, status } = drefc([
      "inspect",
      speeds,
      "--json",
      "--frequency",
      "3",
      "--frequency-unit",
      "pu",
      "--nominal-hz",
      "50",
    ]);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { nominalHz: 50, nadirHz: 49 }]);
  });
});
