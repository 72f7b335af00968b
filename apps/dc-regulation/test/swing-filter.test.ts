import { expect, it } from "vitest";
import { createSwingFilter } from "../src/swing-filter.js";

const SETTINGS = { links: [{ maxMw: 200 }], reading: { stepSeconds: 0.1 }, holdSeconds: 1.5 };
const SECONDS = Array.from({ length: 200 }, (_, step) => step / 10);
const ARCH = SECONDS.map((t) => Math.max(0, 150 * Math.sin(t / 5)) * Number(t < 16));
const SWINGING = ARCH.map((mw, step) => mw * (1 + 0.2 * Math.sin(5 * SECONDS[step])));

function steadied(plannedMw, settings = SETTINGS) {
  const steady = createSwingFilter(settings);
  let inForceMw = [0];
  return plannedMw.map((mw) => (inForceMw = steady([mw], inForceMw))[0]);
}

const travelOf = (mws) => mws.reduce((sum, mw, step) => sum + Math.abs(mw - (mws[step - 1] ?? 0)), 0);

it("leaves one rise and one withdrawal as they are, in each event", () => {
  expect(steadied([...ARCH, ...ARCH])).toEqual([...ARCH, ...ARCH]);
});

it("takes a third off the travel of a swing, never gives less than the plan, and still ends at 0 MW", () => {
  const applied = steadied(SWINGING);
  expect(travelOf(applied)).toBeLessThan((2 / 3) * travelOf(SWINGING));
  expect(applied.filter((mw, step) => mw < SWINGING[step])).toEqual([]);
  expect(applied.at(-1)).toBe(0);
});

it("changes nothing for a regulator that was saved without a hold", () => {
  expect(steadied(SWINGING, { ...SETTINGS, holdSeconds: undefined })).toEqual(SWINGING);
});
