import { createGridPlant, THREE_AREA_GRID } from "@drefc/grid";
import { listScenarios } from "@drefc/plant";
import { parseStudy } from "@drefc/study";
import { runLive } from "@drefc/workflow";
import { expect, it } from "vitest";
import { createLiveRegulator, dcKind, fitRegulator, parseRegulator } from "../src/index.js";

it("from recordings of the three-area grid, costs little more than with no radius, and seldom alarms in vain", async () => {
  const plant = createGridPlant({ ...THREE_AREA_GRID, durationSeconds: 18 });
  const { nominalHz, limitHz, links, voltages } = plant.description;
  const events = [];
  for (const [id, scenario] of listScenarios("training", 77, 150).entries()) {
    const { trace } = await dcKind.record(plant, scenario, { level: 1, seconds: 2.5 });
    const timing = { startSeconds: 0, stepSeconds: 0.1, eventIndex: 15, decisionIndex: 18 };
    events.push({ id, place: `event ${id}`, ...timing, ...trace, inputsMw: trace.linkMw });
  }
  const study = parseStudy({
    ...{ formatVersion: 1, recordings: ["train.csv"], nominalHz, limitHz, links, actAfterSeconds: 0.3 },
    columns: { time: "t", frequency: "f", voltages },
  });
  const fitted = parseRegulator(JSON.parse(JSON.stringify(fitRegulator(study, events).regulator)));
  const bare = { ...fitted, margins: { ...fitted.margins, online: { ...fitted.margins.online, gamma: 0 } } };
  const [ours, least] = [[], []];
  for (const scenario of listScenarios("evaluation", 77, 50)) {
    ours.push((await runLive(plant, scenario, fitted, createLiveRegulator(fitted))).outcome);
    least.push((await runLive(plant, scenario, bare, createLiveRegulator(bare))).outcome);
  }
  const costOf = (outcomes) => outcomes.reduce((sum, { cost }) => sum + cost, 0);
  const safe = ours.filter(({ nadirHz }) => nadirHz >= limitHz);
  expect(safe.length).toBeGreaterThanOrEqual(46);
  expect(costOf(ours) / costOf(least)).toBeLessThan(1.5);
  expect(safe.filter(({ insufficient }) => insufficient).length).toBeLessThanOrEqual(1);
  for (const { nadirHz, insufficient } of ours) if (nadirHz < limitHz - 0.05) expect(insufficient).toBe(true);
});
