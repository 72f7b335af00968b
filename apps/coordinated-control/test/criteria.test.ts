import { readFileSync } from "node:fs";
import { isSafe } from "@drefc/evaluation";
import { describe, expect, it } from "vitest";
import { parseStagedController } from "../src/index.js";
import { prepareShot } from "../src/plan/shot.js";
import { LIMIT_HZ, play, toyPlant } from "./toy.js";

const document = JSON.parse(readFileSync(new URL("fixtures/coordinated-v1.json", import.meta.url), "utf8"));
const points = (...pairs) => pairs.map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
const floor = points([0, LIMIT_HZ], [20, LIMIT_HZ], [20, 49.75]);
const made = (criteria, link, fields) =>
  parseStagedController({ ...document, criteria, links: [{ ...document.links[0], ...link }], ...fields });
const totalAt = (rows, seconds) => rows[15 + 10 * seconds].reduce((sum, mw) => sum + mw);
const plant = () => toyPlant({ lossMw: 340, seconds: 50 });

describe("a floor that steps up", () => {
  it("is met by shedding late, and little more than the settled frequency needs", async () => {
    const free = await play(made(undefined, { maxMw: 1e-6 }), plant());
    const run = await play(made({ floor }, { maxMw: 1e-6 }), plant());
    const settledHz = free.trace.trueLowestHz.at(-1);
    expect([free.totalMw, settledHz < 49.72]).toEqual([0, true]);
    expect(run.breach).toBeUndefined();
    expect(totalAt(run.trace.shedMw, 12)).toBe(0);
    expect(run.trace.trueLowestHz.at(-1)).toBeLessThan(49.75 + 0.4 * (49.75 - settledHz) + 0.02);
    expect(run.statuses).toEqual(new Set(["ok"]));
  });

  it("is held by links that may stay, and handed to the loads before a battery must withdraw", async () => {
    const lasting = await play(made({ floor }, { maxMw: 200 }), plant());
    expect([lasting.breach, lasting.totalMw]).toEqual([undefined, 0]);
    expect(totalAt(lasting.trace.linkMw, 45)).toBeGreaterThan(30);
    const brief = await play(made({ floor }, { maxMw: 200, supportSeconds: 30 }), plant());
    expect(brief.breach).toBeUndefined();
    expect(totalAt(brief.trace.linkMw, 22)).toBeGreaterThan(30);
    expect(totalAt(brief.trace.linkMw, 30)).toBe(0);
    expect(totalAt(brief.trace.shedMw, 30)).toBeGreaterThan(30);
  });

  it("counts from the first trip, and not from a second that comes before recovery", async () => {
    const twice = toyPlant({ lossMw: 300, second: { step: 135, mw: 100 }, seconds: 35 });
    const run = await play(made({ floor }, { maxMw: 1e-6 }), twice);
    expect(run.breach).toBeUndefined();
    expect(run.totalMw).toBeGreaterThan(80);
  });
});

describe("a ceiling", () => {
  const ceiling = points([0, 50.3]);
  const coarse = { staging: { minShotMw: 640 } };

  it("is guarded by links that can go under their schedule, and otherwise raises the alarm", async () => {
    const heavy = () => toyPlant({ lossMw: 500, seconds: 25 });
    const helpless = await play(made({ ceiling }, { maxMw: 1e-6 }, coarse), heavy());
    expect(helpless.breach).toMatchObject({ criterion: "ceiling" });
    expect(helpless.insufficient).toBe(true);
    const run = await play(made({ ceiling }, { minMw: -300, maxMw: 1e-6 }, coarse), heavy());
    expect(Math.min(...run.trace.linkMw.flat())).toBeLessThan(-10);
    expect(isSafe(run, LIMIT_HZ)).toBe(true);
  });

  it("trims a shot until both sides have given up the same share of their margins", () => {
    const all = (value) => Array(10).fill(value);
    const size = prepareShot(
      all(0).map((_, step) => 0.001 * (step + 1)),
      { tickSteps: 1, patienceSteps: 10, firstLead: 1 },
    );
    const outlook = { marginHz: all(0).with(9, 0.2), finalHz: all(0), meanHz: all(0), spreadHz: all(1) };
    const need = { deficitHz: all(-1).with(9, 0.5), outlook, roomMw: 1000, shotsLeft: Infinity };
    const under = (roomHz) => size({ ...need, ceiling: { roomHz: all(roomHz), marginHz: all(0.1) } }).mw;
    // The floor needs 50 MW and its margin 20 more. The ceiling's margin takes 10 MW of its room.
    expect([0.9, 0.65, 0.3].map(under)).toEqual([70, 60, 50].map((mw) => expect.closeTo(mw, 0)));
  });
});
