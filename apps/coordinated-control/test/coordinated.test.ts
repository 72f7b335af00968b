import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseStagedController, stagedKind } from "../src/index.js";
import { finalMarginHz, withLevel } from "../src/placement.js";
import { offerControllers } from "../src/plant/family.js";
import { createLiveController } from "../src/live/live-controller.js";
import { LIMIT_HZ, play, toyPlant } from "./toy.js";

/** A controller of the first format, fitted to the toy plant. Every later release must open this very file. */
const document = JSON.parse(readFileSync(new URL("fixtures/coordinated-v1.json", import.meta.url), "utf8"));
const controller = parseStagedController(document);
const withLink = (fields) => ({ ...controller, links: [{ ...controller.links[0], ...fields }] });
const setPointsOf = ({ trace }) => trace.linkMw.map(([mw]) => mw);
const steepestMw = (series) => Math.max(...series.map((mw, at) => Math.abs(mw - (series[at - 1] ?? 0))));

describe("links come first", () => {
  it("so no load is shed while they can hold the limit, and they are withdrawn afterwards", async () => {
    const run = await play(controller, toyPlant({ lossMw: 410 }));
    const alone = await play(withLink({ maxMw: 1e-6 }), toyPlant({ lossMw: 410 }));
    expect(alone.totalMw).toBeGreaterThan(20);
    expect(run.totalMw).toBe(0);
    expect(run.nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
    expect(setPointsOf(run).at(-1)).toBe(0);
    expect(steepestMw(setPointsOf(run))).toBeLessThanOrEqual(20 + 1e-9);
  });

  it("but load is shed at once when they cannot, with the links at their most", async () => {
    const run = await play(controller, toyPlant({ lossMw: 560 }));
    expect(run.actions[0].totalMw).toBeGreaterThan(40);
    expect(setPointsOf(run).slice(25, 27)).toEqual([20, 40]);
    expect(Math.max(...setPointsOf(run))).toBeCloseTo(100, 6);
    expect(run.nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
    expect(run.insufficient).toBe(false);
  });
});

it.each([2, 3])(
  "withdraws support %i s after the onset, within the ramp, and sheds in time to make up for it",
  async (supportSeconds) => {
    const run = await play(withLink({ supportSeconds }), toyPlant({ lossMw: 490 }));
    const lasting = await play(controller, toyPlant({ lossMw: 490 }));
    const setPointsMw = setPointsOf(run);
    expect(Math.max(...setPointsMw)).toBeGreaterThan(50);
    expect(Math.max(...setPointsMw.slice(15 + 10 * supportSeconds))).toBe(0);
    expect(steepestMw(setPointsMw)).toBeLessThanOrEqual(20 + 1e-9);
    expect(run.totalMw).toBeGreaterThan(lasting.totalMw + 5);
    expect(run.nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
  },
);

it("keeps a battery's time for the trip that follows a mild event", async () => {
  const plant = toyPlant({ lossMw: 180, second: { step: 400, mw: 330 }, seconds: 50 });
  const run = await play(withLink({ supportSeconds: 8 }), plant);
  expect(Math.max(...setPointsOf(run).slice(400))).toBeGreaterThan(20);
  expect(run.nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
});

describe("a saved controller", () => {
  it.each([
    [{ kind: "dc-regulation" }, /is not a staged or coordinated controller/],
    [{ formatVersion: 2 }, /version/i],
    [{ kind: "staged" }, /only a coordinated controller has any/],
    [{ limitHz: 51 }, /limitHz: it is not under the nominal/],
    [{ dictionary: { ...document.dictionary, edges: [0, 1] } }, /dictionary: it has other values/],
    [{ dictionary: { ...document.dictionary, ranges: [] } }, /dictionary: it has other values/],
    [{ errors: { ...document.errors, scales: [[1]] } }, /scales needs a value/],
    [
      { errors: { ...document.errors, mixture: { ...document.errors.mixture, weights: [-1] } } },
      /errors: .*Fit it again/,
    ],
    [{ staging: { minShotMw: 900 } }, /more than all that may be shed, 800 MW/],
    [
      { resources: [{ ...document.resources[0], feeders: [{ name: "a", mw: 500 }] }] },
      /sum to 500 MW, which is more than maxMw/,
    ],
    [
      { resources: [{ ...document.resources[0], feeders: [1, 2].map((mw) => ({ name: "a", mw })) }] },
      /"a" is used twice/,
    ],
  ])("is refused with its fault named (%#)", (change, message) => {
    expect(() => parseStagedController({ ...document, ...change })).toThrow(message);
  });

  it("is refused by the other kind", () => {
    expect(() => stagedKind.parse(document)).toThrow(/is a coordinated controller, and not a staged one/);
  });
});

it("offers margins at which a known tail of nadirs passes a test of 459 scenarios at least as often as intended", async () => {
  // An event is unsafe with probability exp(−margin / 10 mHz), and the test allows no miss.
  const rehearse = async (rehearsed, count) => {
    const keptHz = LIMIT_HZ + finalMarginHz(rehearsed);
    const runAt = (_, at) => ({ nadirHz: keptHz + 0.01 * Math.log((at + 0.5) / count), totalMw: 1 });
    return { values: Array.from({ length: count }, runAt) };
  };
  const { candidates, fallback } = await offerControllers(controller, {
    events: 459,
    evaluationEvents: 20_000,
    rehearse,
  });
  const chances = candidates.map((candidate) => (1 - Math.exp(-finalMarginHz(candidate) / 0.01)) ** 459);
  // The tail is extrapolated from its lowest 1.2 %, which is 24 runs, with one standard error to spare.
  const riskFor = (chance) => 0.012 * ((1 - chance ** (1 / 459)) / 0.012) ** (1 + 1 / Math.sqrt(24));
  expect(chances).toEqual([0.99, 0.8, 0.5].map((chance) => expect.closeTo((1 - riskFor(chance)) ** 459, 1)));
  expect(fallback).toBe(candidates[0]);
});

it("reads a fall soon after a deep one as its swing, and a later one as a new trip", async () => {
  const { frequencyHz } = (await play(withLink({ maxMw: 1e-6 }), toyPlant({ lossMw: 330 }))).trace;
  const deepHz = frequencyHz.slice(0, 60);
  const risingHz = Array.from({ length: 40 }, (_, step) => deepHz[59] + ((50 - deepHz[59]) * step) / 40);
  const firstOfSecond = (calmSeconds) => {
    const calmHz = Array.from({ length: 10 * calmSeconds }, (_, step) => frequencyHz[step % 15]);
    const live = createLiveController(controller);
    const series = [...deepHz, ...risingHz, ...calmHz, ...frequencyHz.slice(0, 27)];
    const plans = series.map((hz, step) =>
      live.push({ timeSeconds: step / 10, frequencyHz: hz, voltagesPu: [] }),
    );
    return plans.slice(-10).flatMap(({ actions }) => actions)[0];
  };
  expect([5, 40].map((seconds) => firstOfSecond(seconds).unfamiliar)).toEqual([true, false]);
});

it("does not chase a long tail of safe nadirs that no margin moves", async () => {
  // One run in fifty has its nadir before any shot acts, 5 to 300 mHz above the limit. The others need 40 mHz at most.
  const rehearse = async (rehearsed, count) => {
    const keptHz = LIMIT_HZ + finalMarginHz(rehearsed);
    const nadirAt = (at) =>
      at % 50 ? keptHz - 0.04 + (0.2 * at) / count : LIMIT_HZ + 0.005 + 0.3 * Math.sqrt(at / count);
    return { values: Array.from({ length: count }, (_, at) => ({ nadirHz: nadirAt(at), totalMw: 1 })) };
  };
  const wide = withLevel(controller, 10);
  const { candidates } = await offerControllers(wide, { events: 2000, evaluationEvents: 2000, rehearse });
  expect(finalMarginHz(wide)).toBeGreaterThan(0.08);
  for (const candidate of candidates) expect(finalMarginHz(candidate)).toBeCloseTo(0.04, 2);
});
