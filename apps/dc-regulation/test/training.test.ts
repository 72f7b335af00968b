import { runScenario } from "@drefc/plant";
import { expect, it } from "vitest";
import { recordTraining, scaleExcitation, surveyScenario } from "../src/index.js";
import { hardest, plant, scenarios } from "./saved-regulator.js";

it("excites the links only after the event, within their limits, and the same way each time", async () => {
  const scale = { level: 1, seconds: 0.5 };
  for (const scenario of scenarios.slice(0, 8)) {
    const { linkMw } = (await recordTraining(plant, scenario, scale)).trace;
    expect(
      linkMw
        .slice(0, 17)
        .flat()
        .every((mw) => mw === 0),
    ).toBe(true);
    plant.description.links.forEach(({ maxMw, rampMwPerSecond }, link) => {
      const series = linkMw.map((row) => row[link]);
      expect(Math.max(...series)).toBeGreaterThan(0);
      expect(
        series.every(
          (mw, i) =>
            mw >= 0 && mw <= maxMw && Math.abs(mw - (series[i - 1] ?? 0)) <= rampMwPerSecond / 10 + 1e-9,
        ),
      ).toBe(true);
    });
  }
  expect(await recordTraining(plant, hardest)).toEqual(await recordTraining(plant, hardest));
});

it("surveys the steady support that just holds the limit", async () => {
  const { level } = await surveyScenario(plant, hardest);
  const linkMw = plant.description.links.map(({ maxMw }) => level * maxMw);
  const { nadirHz } = await runScenario(plant, hardest, ({ length }) => (length < 18 ? {} : { linkMw }));
  expect(Math.abs(nadirHz - 49.25)).toBeLessThan(0.02);
});

it("sizes the excitation on the hardest third of the scenarios that need support", () => {
  const needs = [0.01, 0.1, 0.02, 0.2, 0.03, 0.04].map((level) => ({ level, seconds: 0.2 / level }));
  expect(scaleExcitation([null, ...needs, null])).toEqual({ level: expect.closeTo(0.45, 9), seconds: 1.5 });
  expect(scaleExcitation([null]).level).toBe(0.25);
});

it("refuses a plant without links", async () => {
  const bare = { ...plant, description: { ...plant.description, links: [] } };
  await expect(recordTraining(bare, hardest)).rejects.toThrow(/has no HVDC link/);
});
