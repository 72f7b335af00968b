import { listScenarios, traceScenario } from "@drefc/plant";
import { expect, it } from "vitest";
import { fitStagedController } from "../src/index.js";
import { LIMIT_HZ, play, toyEvents, toyPlant, toyStudy } from "./toy.js";

async function lowestNadirHz(controller) {
  const runs = await Promise.all(
    listScenarios("evaluation", 6, 30).map((scenario) => play(controller, toyPlant(), scenario)),
  );
  return Math.min(...runs.map(({ nadirHz }) => nadirHz));
}

it("allows for the breakers when the recordings hold the load as it went off", async () => {
  const events = (await toyEvents("staged", 60)).map((event) => ({
    ...event,
    inputsMw: [[0, 0], [0, 0], ...event.inputsMw.slice(0, -2)],
  }));
  const { controller, warnings } = fitStagedController(
    "staged",
    toyStudy({ staging: { breakerDelaySeconds: 0.2 } }),
    events,
  );
  expect(warnings.join()).toContain("act 0.2 s sooner");
  expect(controller.errors.leadSteps[0]).toBe(6);
  expect(await lowestNadirHz(controller)).toBeGreaterThanOrEqual(LIMIT_HZ);
});

it("holds the limit from recordings of single shots, and warns that later ones are extrapolated", async () => {
  const events = await toyEvents("staged", 60);
  for (const event of events) {
    const shedMw = event.inputsMw[25];
    const { trace } = await traceScenario(toyPlant(), { seed: Number(event.id) }, ({ length }) =>
      length > 25 ? { shedMw } : {},
    );
    Object.assign(event, { frequencyHz: trace.frequencyHz, inputsMw: trace.shedMw });
  }
  const { controller, warnings } = fitStagedController("staged", toyStudy(), events);
  expect(warnings.join()).toContain("Only 0 of 60 events shed after their first decision");
  expect(await lowestNadirHz(controller)).toBeGreaterThanOrEqual(LIMIT_HZ);
});
