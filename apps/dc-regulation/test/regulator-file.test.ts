import { expect, it } from "vitest";
import { parseRegulator } from "../src/index.js";
import { document } from "./saved-regulator.js";

const phaseOf = ({ errors }, pastCount) => ({ fromTick: 0, pastCount, mixture: errors.mixture });

function parseAfter(edit) {
  const copy = structuredClone(document);
  edit(copy);
  return () => parseRegulator(copy, "r.json");
}

it("opens a file of the first format, and saves it unchanged", () => {
  expect(JSON.parse(JSON.stringify(parseRegulator(document)))).toEqual(document);
});

it.each([
  [(r) => (r.kind = "load-shedding"), /r\.json is not a DC regulator.*"load-shedding"/],
  [(r) => (r.formatVersion = 2), /Upgrade/],
  [(r) => (r.limitHZ = 49), /Did you mean "limitHz"/],
  [(r) => (r.limitHz = 50), /limitHz: it is not under/],
  [(r) => r.links.pop(), /links: the model has 3 inputs/],
  [(r) => (r.links[1].name = "Link 1"), /used twice/],
  [(r) => r.reading.columns.voltages.pop(), /other channels/],
  [(r) => r.errors.leadSteps.reverse(), /leadSteps must rise/],
  [(r) => (r.tickSteps = 50), /leadSteps must rise/],
  [(r) => r.errors.largestHz.pop(), /largestHz/],
  [(r) => r.errors.pastCount++, /a coordinate for each error/],
  [(r) => (r.errors.mixture.weights[0] = 5), /errors: .*weights/],
  [(r) => (r.errors.mixture.covariances[0][5][5] = -1), /errors: .*covariances/],
  [(r) => (r.errors.phases = [phaseOf(r, 1)]), /a coordinate for each error/],
  [(r) => (r.errors.phases = [phaseOf(r, 0), phaseOf(r, 0)]), /phases must rise/],
  [(r) => (r.model.A[0][0] = null), /model: /],
  [(r) => (r.model.A[0][0] = 1e12), /model: /],
  [(r) => (r.margins.online.gamma = -1), /margins\.online\.gamma/],
])("refuses the damage %s when the file is opened", (edit, message) => {
  expect(parseAfter(edit)).toThrow(message);
});

it("refuses what is no object", () => {
  expect(() => parseRegulator(null)).toThrow(/"kind" is missing/);
});
