import { expect, it } from "vitest";
import { checkKeys } from "../src/index.js";
import { nearestName } from "../src/nearest-name.js";

const NAMES = ["seed", "states", "inputs", "maxIterations", "sampleWeights", "tolerance", "lower", "upper"];

it.each([
  ["uper", "upper"],
  ["sede", "seed"],
  ["input", "inputs"],
  ["max_iter", "maxIterations"],
  ["weights", "sampleWeights"],
  ["tol", "tolerance"],
  ["LowerBound", "lower"],
  ["colour", undefined],
  ["", undefined],
])("takes %j to mean %j", (word, name) => {
  expect(nearestName(word, NAMES)).toBe(name);
});

it("lists the choices when none is near", () => {
  expect(() => checkKeys("options", { x: 1 }, ["seed"])).toThrow(
    'options has the unknown key "x". Choose from seed.',
  );
});

it("sees inherited keys, and is not misled by those of every object", () => {
  expect(() => checkKeys("options", Object.create({ sed: 1 }), ["seed"])).toThrow('"sed"');
  expect(() => checkKeys("options", { constructor: 1 }, ["seed"])).toThrow('unknown key "constructor"');
});

it("passes an absent value, and a result's keys only when they come together", () => {
  const check = (value) => () => checkKeys("options", value, ["a"], { carried: [["a", "b", "c"]] });
  expect(check({ a: 1, z: undefined })).not.toThrow();
  expect(check({ a: 1, b: 2, c: 3 })).not.toThrow();
  expect(check({ a: 1, b: 2 })).toThrow('"b"');
});

it.each([[null], [3], [[]], [Float64Array.of(1)], [new Map([["seed", 1]])]])(
  "refuses %o for an object",
  (value) => {
    expect(() => checkKeys("options", value, ["seed"])).toThrow("options must be an object with seed");
  },
);
