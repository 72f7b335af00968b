import { expect, it } from "vitest";
import { createFaultyFeed, FEED_FAULTS } from "../src/index.js";

const CLEAN = Array.from({ length: 2000 }, (_, i) => ({
  timeSeconds: i / 100,
  frequencyHz: 50 + i * 1e-9,
  voltagesPu: [1],
}));
const SEEDS = Array.from({ length: 10 }, (_, seed) => seed);
const play = (faults, seed, more) => CLEAN.map(createFaultyFeed({ faults, seed, onsetSeconds: 5, ...more }));
const spoilt = (feed) => [...feed.keys()].filter((i) => JSON.stringify(feed[i]) !== JSON.stringify(CLEAN[i]));

it("leaves a feed without faults as it is, and gives the same faults for the same seed", () => {
  const all = Object.keys(FEED_FAULTS);
  expect(play([], 1)).toEqual(CLEAN);
  expect(play(all, 1)).toEqual(play(all, 1));
  expect(play(all, 1)).not.toEqual(play(all, 2));
});

it.each([
  ["gap", [450, 600], [30, 91]],
  ["longGap", [450, 600], [109, 111]],
  ["frozen", [450, 600], [20, 101]],
  ["dip", [100, 400], [30, 101]],
  ["clockStep", [450, 600], [1400, 1550]],
  ["loss", [0, 200], [70, 130]],
  ["spike", [0, 600], [8, 36]],
  ["jitter", [0, 0], [2000, 2000]],
])("%s starts within the samples %j, and touches %j of them", (fault, starts, counts) => {
  const within = (value, [least, most]) => value >= least && value <= most;
  const touched = SEEDS.map((seed) => spoilt(play([fault], seed)));
  expect(
    touched
      .map((rows) => [rows[0], rows.length])
      .filter(([first, count]) => !within(first, starts) || !within(count, counts)),
  ).toEqual([]);
});

it("strikes again when asked, and refuses an unknown fault", () => {
  expect(spoilt(play(["longGap"], 1, { everySeconds: 10 })).length).toBeCloseTo(220, -1);
  expect(() => play(["fog"], 1)).toThrow(/faults/);
});
