import { expect, it } from "vitest";
import { readReference } from "../../../test/reference.js";
import { mixtureDistanceSquared } from "../src/index.js";

const { cases } = JSON.parse(readReference("vectors/mw2.json"));

it.each(cases)("MW2² of case %# matches mpmath with POT, in both directions", ({ a, b, squaredDistance }) => {
  for (const ours of [mixtureDistanceSquared(a, b), mixtureDistanceSquared(b, a)]) {
    expect(Math.abs(ours - squaredDistance)).toBeLessThanOrEqual(1e-7 * squaredDistance);
  }
});
