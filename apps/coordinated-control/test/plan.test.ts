import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { shortfallAtRisk } from "../src/placement.js";
import { shedMore, usualMw } from "../src/plan/loads.js";
import { prepareShot } from "../src/plan/shot.js";

describe("a shot", () => {
  // A MW lifts step k by k mHz. The errors have a spread of 10 mHz and a whole margin of 30.
  const steps = Array.from({ length: 20 }, (_, step) => step + 1);
  const all = (hz) => steps.map(() => hz);
  const outlook = { marginHz: all(0.03), finalHz: all(0.005), meanHz: all(0), spreadHz: all(0.01) };
  const size = prepareShot(
    steps.map((step) => step / 1000),
    { tickSteps: 1, patienceSteps: 2, firstLead: 2 },
  );
  const need = (at, hz, fields) => ({
    deficitHz: steps.map((step) => (step === at ? hz : -1)),
    outlook,
    roomMw: 1000,
    shotsLeft: Infinity,
    ...fields,
  });

  it("brings the whole margin at the first lead, and ignores what it cannot steer", () => {
    expect(size(need(2, 0.01)).mw).toBeCloseTo(20, 9);
    expect(size(need(1, 0.01)).mw).toBe(0);
  });

  it("covers a later error up to the share of its effect that waiting would lose", () => {
    expect(size(need(4, 0.1)).mw).toBeCloseTo(105 / 4, 9);
    expect(size(need(20, 0.1)).mw).toBeCloseTo((105 - 12.815515655) / 20, 8);
  });

  it("puts off no more than what is left can still make up", () => {
    // 130 mHz = 20 x + 19 (6.52 − x)
    expect(size(need(20, 0.1, { roomMw: 6.52 })).mw).toBeCloseTo(6.12, 9);
  });

  it("brings every margin whole when it is the last", () => {
    expect(size(need(20, 0.1, { shotsLeft: 1 })).mw).toBeCloseTo(6.5, 9);
  });
});

describe("shedding more", () => {
  const load = (name, fields) => ({ name, maxMw: 100, cost: 1, effect: 1, ...fields });
  const none = (resources) => ({ shedMw: resources.map(() => 0), feeders: [], shots: 0 });
  const shed = (resources, mw) => shedMore(resources, none(resources), mw);

  it("splits in proportion to effect over cost, up to each load's size", () => {
    const resources = [load("a"), load("b", { cost: 4, effect: 2 }), load("c", { maxMw: 10 })];
    expect(shed(resources, 90).shedMw).toEqual([40, 20, 10].map((mw) => expect.closeTo(mw, 9)));
  });

  it("finds the feeders that fit, and lets another load take up the difference", () => {
    const feeders = [30, 12, 9, 50].map((mw) => ({ name: `${mw}`, mw, priority: 1 }));
    expect(shed([load("a", { feeders })], 39).feeders).toEqual(["30", "9"]);
    expect(shed([load("a", { feeders }), load("b")], 20).shedMw).toEqual([12, expect.closeTo(8, 9)]);
  });

  it("covers the need, undoes nothing, keeps pieces whole and follows the priorities", () => {
    const feeder = fc.record({
      mw: fc.integer({ min: 1, max: 20 }),
      priority: fc.integer({ min: 1, max: 3 }),
    });
    const fields = fc.oneof(
      fc.constant({}),
      fc.record({ stepMw: fc.integer({ min: 3, max: 40 }) }),
      fc.record({ feeders: fc.array(feeder, { minLength: 1, maxLength: 5 }) }),
    );
    const drawn = fc.array(fc.tuple(fields, fc.constantFrom(0.7, 1, 1.3)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(drawn, fc.array(fc.integer({ min: 1, max: 90 }), { maxLength: 4 }), (list, needsMw) => {
        const resources = list.map(([{ feeders, stepMw }, effect], at) =>
          load(`${at}`, {
            effect,
            stepMw,
            feeders: feeders?.map((each, i) => ({ ...each, name: `${at}.${i}` })),
          }),
        );
        const everyFeeder = resources.flatMap(({ feeders = [] }) => feeders);
        const allMw = usualMw(resources, shed(resources, 1e6).shedMw);
        let before = none(resources);
        for (const mw of needsMw) {
          const after = shedMore(resources, before, mw);
          const isOpen = ({ name }) => after.feeders.includes(name);
          expect(usualMw(resources, after.shedMw)).toBeGreaterThan(
            Math.min(allMw, usualMw(resources, before.shedMw) + mw) - 1e-6,
          );
          resources.forEach(({ stepMw, feeders }, at) => {
            expect(after.shedMw[at]).toBeGreaterThanOrEqual(before.shedMw[at]);
            expect(after.shedMw[at]).toBeLessThanOrEqual(100);
            if (stepMw) expect(after.shedMw[at] % stepMw).toBe(0);
            if (feeders)
              expect(after.shedMw[at]).toBe(feeders.filter(isOpen).reduce((sum, each) => sum + each.mw, 0));
          });
          const priorities = (open) =>
            everyFeeder.filter((each) => isOpen(each) === open).map(({ priority }) => priority);
          expect(Math.max(...priorities(true))).toBeLessThanOrEqual(Math.min(...priorities(false)));
          before = after;
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

it("extrapolates an exponential tail of nadirs, past the runs that no margin could save", () => {
  const controller = { limitHz: 49, resources: [{ maxMw: 100 }] };
  const runs = Array.from({ length: 2000 }, (_, at) => ({
    nadirHz: 49.1 + 0.01 * Math.log((at + 0.5) / 2000),
    totalMw: 10,
  }));
  const lost = [
    { nadirHz: 47, totalMw: 100 },
    { nadirHz: 45, totalMw: 0, collapse: "lost synchronism" },
  ];
  // Beyond the lowest 24 runs, it allows for one standard error of their mean.
  const allowanceHz = (0.01 / Math.sqrt(24)) * Math.log(0.012 / 1e-5);
  expect(shortfallAtRisk(controller, [...lost, ...runs], 1e-5)).toBeCloseTo(
    0.01 * Math.log(1e5) - 0.1 + allowanceHz,
    2,
  );
  expect(shortfallAtRisk(controller, runs, 0.1)).toBeCloseTo(0.01 * Math.log(10) - 0.1, 3);
});
