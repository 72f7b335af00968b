import { readFileSync } from "node:fs";
import { createFaultyFeed, FEED_FAULTS } from "@drefc/stream";
import { runLive } from "@drefc/workflow";
import fc from "fast-check";
import { expect, it } from "vitest";
import { coordinatedKind, parseStagedController } from "../src/index.js";
import { LIMIT_HZ, toyPlant } from "./toy.js";

const controller = parseStagedController(
  JSON.parse(readFileSync(new URL("fixtures/coordinated-v1.json", import.meta.url), "utf8")),
);
const start = coordinatedKind.prepareLive(controller);

/** A scenario in closed loop, over a feed that gives each sample, another in its place, or nothing. */
async function ride(seed, feed, plant = toyPlant({ seconds: 9 })) {
  const [live, actions] = [start(), []];
  const push = (sample) => {
    const fed = feed(sample);
    const now = fed ? live.push(fed).actions : [];
    actions.push(...now);
    return { actions: now };
  };
  return { ...(await runLive(plant, { seed }, controller, { push })).outcome, actions };
}

it("holds the limit through any one fault of the feed, unless it is lost by the time that the feed is back", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(FEED_FAULTS)), fc.nat(), async (fault, seed) => {
      const spoil = createFaultyFeed({ faults: [fault], seed, onsetSeconds: 1.5 });
      let blindUntil = 0;
      const { nadirHz, actions } = await ride(seed, (sample) => {
        const fed = spoil(sample);
        if (/gap|frozen/i.test(fault) && fed?.frequencyHz !== sample.frequencyHz)
          blindUntil = sample.timeSeconds;
        return fed;
      });
      // Two samples show that the feed is back, and the breakers take two steps more.
      const { trace } = await runLive(toyPlant({ seconds: 9 }), { seed }, controller);
      expect(nadirHz).toBeGreaterThan(
        Math.min(LIMIT_HZ, trace.trueLowestHz[Math.round(10 * blindUntil) + 5]),
      );
      expect(actions.filter(({ status, bridged }) => status === "ok" && bridged)).toEqual([]);
    }),
    { seed: 1, numRuns: 24, endOnFailure: true },
  );
});

it("answers a trip just after a dip at that trip's own first decision, and not as part of the dip", async () => {
  const plant = () => toyPlant({ seconds: 9 });
  const { trace } = await runLive(plant(), { seed: 1 }, controller);
  const sampleAt = (row, timeSeconds, dipHz = 0) => ({
    timeSeconds,
    frequencyHz: trace.frequencyHz[row] - dipHz,
    voltagesPu: trace.voltagesPu[row],
  });
  const firstRelief = (dipHz) => {
    const before = Array.from({ length: 30 }, (_, i) =>
      sampleAt(i % 9, i / 10 - 3, i >= 22 && i < 28 ? dipHz : 0),
    );
    const live = start();
    return [...before, ...trace.timeSeconds.map((seconds, row) => sampleAt(row, seconds))]
      .flatMap((sample) => live.push(sample).actions)
      .find(({ totalMw, linkMw }) => totalMw > 0 || Object.values(linkMw).some((mw) => mw > 0));
  };
  expect(firstRelief(0.04)).toMatchObject({ event: 2, timeSeconds: firstRelief(0).timeSeconds });
});

it("does not say ok for as long as its model reads a sample that was lost", async () => {
  const { actions } = await ride(1, (sample) => (sample.timeSeconds === 2.2 ? undefined : sample));
  const reachSeconds = Math.max(...controller.dictionary.edges) / 10;
  expect(actions.find(({ bridged }) => !bridged).timeSeconds).toBeGreaterThan(2.2 + reachSeconds);
});

it("sheds nothing on a quiet feed with every fault", async () => {
  const spoil = createFaultyFeed({
    faults: Object.keys(FEED_FAULTS),
    seed: 1,
    onsetSeconds: 5,
    everySeconds: 10,
  });
  const { totalMw, actions } = await ride(1, spoil, toyPlant({ lossMw: 0, seconds: 200 }));
  expect([totalMw, actions.length > 10]).toEqual([0, true]);
});
