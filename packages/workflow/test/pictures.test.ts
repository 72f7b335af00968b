import { expect, it } from "vitest";
import { choosePictured } from "../src/pictures.js";

const scenario = (without, controlled, collapse = undefined) => ({
  none: { nadirHz: without },
  drefc: { nadirHz: controlled, collapse },
});
const chosen = (...scenarios) => choosePictured(scenarios, 49).map(({ index }) => index);

it("pictures the median of the scenarios that need control, and then the controller's worst", () => {
  const mild = [scenario(49.5, 49.5), scenario(49.6, 49.6)];
  expect(chosen(...mild, scenario(48.9, 48.95), scenario(48.1, 49.1), scenario(48.5, 49.2))).toEqual([4, 2]);
});

it("takes a collapse as worse than any nadir", () => {
  expect(chosen(scenario(48.5, 48.6), scenario(49.5, 49.7, "diverged"))).toEqual([0, 1]);
});

it("takes the median of all when none needs control, and no scenario twice", () => {
  expect(chosen(scenario(49.3, 49.3), scenario(49.1, 49.4), scenario(49.5, 49.5))).toEqual([0]);
  expect(chosen()).toEqual([]);
});
