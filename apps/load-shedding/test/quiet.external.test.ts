import { createFaultyFeed, FEED_FAULTS } from "@drefc/stream";
import { XSadd } from "ml-xsadd";
import { expect, it } from "vitest";
import { createShedder } from "../src/index.js";
import { controller } from "./saved-controller.js";

it("a million quiet samples with every fault shed nothing, and raise no alarm", () => {
  const { random } = new XSadd(1);
  const noise = () => 0.002 * (random() + random() + random() - 1.5);
  const spoil = createFaultyFeed({
    faults: Object.keys(FEED_FAULTS),
    seed: 1,
    onsetSeconds: 5,
    everySeconds: 20,
  });
  const shedder = createShedder(controller);
  const actions = [];
  for (let step = 0; step < 1e6; step++) {
    const frequencyHz = 50 + 0.03 * Math.sin(step / 300) + noise();
    const sample = spoil({ timeSeconds: step / 10, frequencyHz, voltagesPu: [1 + noise() / 2] });
    if (sample) actions.push(...shedder.push(sample).actions);
  }
  expect(actions.length).toBeGreaterThan(1000);
  expect(actions.filter(({ totalMw, status }) => totalMw > 0 || status === "insufficient")).toEqual([]);
});
