import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { drefcEach, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const CASE = ["raw", "dyr"].map((kind) =>
  fileURLToPath(new URL(`../../../examples/psse/twelve-bus.${kind}`, import.meta.url)),
);
const TRACE = ["trace", "--grid", "grid.json", "--trip", "103:1", "--seconds", "10"];
const read = (name) => readFileSync(join(cwd, name), "utf8");

const [imported, traced, mild, early, raw] = drefcEach(
  [
    ["import", ...CASE, "--limit-hz", "59.3", "--out", "grid.json"],
    [...TRACE, "--out", "ours.csv"],
    ["import", ...CASE, "--limit-hz", "57.5", "--load-model", "impedance", "--out", "mild.json", "--json"],
    ["design", "--grid", "mild.json", "--control", "staged", "--threads", "1"],
    ["trace", "--grid", CASE[0]],
  ],
  { cwd },
);

it("imports the example, and prints its models and drafts", () => {
  expect([imported.status, imported.stderr]).toEqual([0, ""]);
  expect(imported.stdout).toMatch(/largest mismatch[^]*GENROU +exact +6 +1,597[^]*Wrote grid\.json/);
  expect(JSON.parse(mild.stdout).models).toContainEqual({
    model: "GAST",
    treatment: "exact",
    count: 1,
    mw: 240,
  });
});

it("traces a trip at 1 s, every 0.1 s", () => {
  const lines = read("ours.csv").trim().split("\n");
  expect([traced.status, lines.length, lines[0], lines[11]]).toEqual([
    0,
    102,
    "time_s,frequency_hz",
    "1.0,60.000000",
  ]);
  expect(traced.stdout).toMatch(/103:1 trips at 1 s, with 340 MW\nNadir +58\.8\d+ Hz at 4\.\d s/);
});

it("finds a planted error in a result with another clock and another level", () => {
  const rows = read("ours.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const padded = [...Array.from({ length: 40 }, (_, at) => [at / 10 - 4, 60]), ...rows];
  const theirs = padded.map(
    ([time, hz]) => `${(time + 4).toFixed(1)},${(60.02 + 1.25 * (hz - 60)).toFixed(6)}`,
  );
  writeFileSync(join(cwd, "theirs.csv"), ["Time (s),Frequency (Hz)", ...theirs].join("\n"));
  const [{ stdout }] = drefcEach([[...TRACE, "--against", "theirs.csv", "--out", "both.csv", "--json"]], {
    cwd,
  });
  const { against, nadirHz } = JSON.parse(stdout);
  const rms = Math.sqrt(rows.slice(10).reduce((sum, [, hz]) => sum + (0.25 * (60 - hz)) ** 2, 0) / 91);
  expect(against).toMatchObject({
    eventSeconds: 5,
    offsetHz: expect.closeTo(-0.02, 5),
    nadirErrorHz: expect.closeTo(0.25 * (60 - nadirHz), 4),
    nadirErrorSeconds: 0,
    rmsErrorHz: expect.closeTo(rms, 4),
  });
  expect(read("both.csv")).toMatch(/^time_s,frequency_hz,reference_hz\n/);
  expect(read("both.html")).toContain("is not within 5");
});

it("stops a design early when no event reaches the limit, and says what to change", () => {
  expect(early.status).toBe(2);
  expect(early.stderr).toMatch(
    /No event of "twelve-bus" reaches the limit of 57\.5 Hz.*raise limitHz to about 59\./,
  );
});

it("points from a RAW file to import", () => {
  expect([raw.status, raw.stderr]).toEqual([2, expect.stringContaining("drefc import")]);
});
