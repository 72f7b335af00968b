import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { THREE_AREA_GRID } from "@drefc/grid";
import { expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { drefcEach, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const [CRITERIA, RELAYS] = ["criteria.json", "relays.csv"].map((name) =>
  fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url)),
);
const run = (...lines) =>
  drefcEach(
    lines.map((line) => line.split(" ").map((word) => ({ CRITERIA, RELAYS })[word] ?? word)),
    { cwd },
  );
const write = (name, document) => writeFileSync(join(cwd, name), JSON.stringify(document));
const stepAt = (seconds, fromHz, toHz) => ({
  floor: [
    [0, fromHz],
    [seconds, fromHz],
    [seconds, toHz],
  ].map(([afterSeconds, hz]) => ({ afterSeconds, hz })),
});

it("designs a staged controller that recovers where the relays do not, and says how often they still trip", () => {
  const sizes =
    "--training-events 120 --calibration-events 0 --events 40 --methods drefc,withRelays,relays,none";
  const [{ status, stdout, stderr }] = run(
    `design --grid three-area --control staged --criteria CRITERIA --relays RELAYS ${sizes} --out staged --json`,
  );
  expect(status, stderr).toBe(0);
  const { drefc, withRelays, relays, none } = JSON.parse(stdout).methods;
  expect(drefc.safeShare).toBeGreaterThanOrEqual(0.95);
  expect(Math.max(relays.safeShare, none.safeShare)).toBeLessThan(0.6);
  expect(withRelays.relayTrips).toBeLessThan(relays.relayTrips);
  expect(readFileSync(join(cwd, "staged/report.html"), "utf8")).toMatch(
    /your relays still tripped in \d+ scenario.*Trajectories in the band/s,
  );
});

it("judges a grid's own table alone, and refuses what cannot be judged", () => {
  write("grid.json", { ...THREE_AREA_GRID, relays: RELAYS });
  write("long.json", stepAt(40, 59.3, 59.7));
  const [alone, short, long, nothing, other] = run(
    "evaluate --grid grid.json --events 5 --threads 1 --report alone.html",
    "evaluate --grid grid.json --events 5 --threads 1 --criteria long.json",
    "evaluate --grid grid.json --events 5 --threads 1 --criteria long.json --duration 42 --json",
    "evaluate --events 5 --threads 1",
    "evaluate --relays RELAYS --events 5 --threads 1",
  );
  expect(alone.stdout).toMatch(/^relays +\d.*^none +\d.*your relays tripped in \d/ms);
  expect(readFileSync(join(cwd, "alone.html"), "utf8")).toMatch(
    /The relay table held the frequency at or above 59.3\sHz/,
  );
  expect(JSON.parse(long.stdout)).toMatchObject({ subject: "relays", criteria: stepAt(40, 59.3, 59.7) });
  expect([short, nothing, other]).toMatchObject(
    [/at least 42;/, /Give a controller, or --relays/, /59.5 Hz in a 50 Hz system/].map((message) => ({
      status: 2,
      stderr: expect.stringMatching(message),
    })),
  );
});

it("finds that the GB event of 2019 was still under 49.5 Hz after a minute, and back above it after five", () => {
  const file = sharedPath("files/gb-2019-08-09-frequency.csv");
  write("minute.json", stepAt(60, 48.5, 49.5));
  write("later.json", stepAt(300, 48.5, 49.5));
  const [minute, later] = drefcEach(
    ["minute.json", "later.json"].map((name) => ["inspect", file, "--criteria", name, "--json"]),
    { cwd },
  );
  const [event] = JSON.parse(minute.stdout).criteria.events;
  expect(event).toMatchObject({
    breach: { criterion: "floor", afterSeconds: 60 },
    floorClearanceHz: expect.closeTo(48.787 - 49.5, 6),
  });
  expect(JSON.parse(later.stdout).criteria.inside).toBe(true);
});
