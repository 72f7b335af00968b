import { XSadd } from "ml-xsadd";
import { expect, it } from "vitest";
import { factorBlocks, solveBlocks } from "../src/network/block-lu.js";
import { findBlockPattern, locateBlock } from "../src/network/block-pattern.js";
import { largestGap, LOAD, MACHINE, runSmall } from "./small-grid.js";

it.each([1, 2, 7, 60])("recovers a planted solution of a random matrix with %d buses", (buses) => {
  const { random } = new XSadd(buses);
  const neighbours = Array.from({ length: buses }, (_, bus) => new Set([bus]));
  for (let edge = 0; edge < 2 * buses; edge++) {
    const [one, other] = [random(), random()].map((share) => Math.floor(share * buses));
    neighbours[one].add(other);
    neighbours[other].add(one);
  }
  const pattern = findBlockPattern(neighbours.map((set) => [...set]));
  const planted = Array.from({ length: 2 * buses }, random);
  const [matrix, values] = [new Float64Array(pattern.length), new Float64Array(2 * buses)];
  neighbours.forEach((set, bus) =>
    set.forEach((other) => {
      const block = [0, 1, -1, 0].map((entry) => random() - 0.5 + (other === bus ? 9 * entry : 0));
      matrix.set(block, locateBlock(pattern, bus, other));
      block.forEach((entry, at) => (values[2 * bus + (at >> 1)] += entry * planted[2 * other + (at & 1)]));
    }),
  );
  expect(factorBlocks(pattern, matrix)).toBe(true);
  solveBlocks(pattern, matrix, values);
  expect(largestGap(planted, values)).toBeLessThan(1e-12);
});

it("refuses a singular matrix", () => {
  expect(factorBlocks(findBlockPattern([[0]]), Float64Array.of(1, 2, 2, 4))).toBe(false);
});

it("runs a ring of 600 machines and 600 loads as it does one of each", () => {
  const ids = Array.from({ length: 600 }, (_, at) => 2 * at + 1);
  const ring = (count) => ({
    network: {
      buses: ids.slice(0, count).flatMap((id) => [{ id }, { id: id + 1 }]),
      branches: ids
        .slice(0, count)
        .flatMap((id) =>
          [id, (id + 2) % (2 * count)].map((from) => ({ from, to: id + 1, reactancePu: 0.02 })),
        ),
    },
    machines: ids.slice(0, count).map((bus) => ({ ...MACHINE, name: `G${bus}`, bus, slack: bus === 1 })),
    loads: ids.slice(0, count).map((id) => ({ ...LOAD, name: id === 1 ? "Load" : `L${id}`, bus: id + 1 })),
    scenarios: { eventSeconds: 9, events: [{ kind: "loadStep", load: "Load", mw: [1, 1] }] },
  });
  const [one, many] = [1, 600].map((count) =>
    runSmall(ring(count), [5, 0.25, 0]).flatMap((sample) => [sample.frequencyHz, ...sample.voltagesPu]),
  );
  expect(one.at(-3)).toBeCloseTo(50.125, 3);
  expect(largestGap(one, many)).toBeLessThan(1e-6);
});
