// A whole kind of controller: it sheds once, in proportion to how far the frequency has fallen.
import { traceScenario } from "@drefc/plant";
import { defineKind } from "@drefc/workflow";

const DECISION_SECONDS = 2;

function createToy({ resources, reading, mwPerHz }) {
  let decided = false;
  return {
    push({ timeSeconds, frequencyHz }) {
      if (decided || timeSeconds < DECISION_SECONDS) return { actions: [] };
      decided = true;
      const mw = (mwPerHz * Math.max(0, reading.nominalHz - frequencyHz)) / resources.length;
      return { actions: [{ shedMw: Object.fromEntries(resources.map(({ name }) => [name, mw])) }] };
    },
  };
}

export const toyKind = defineKind({
  name: "toy",
  title: "The toy",
  module: import.meta.url,
  inputs: "resources",
  record(plant, scenario) {
    const shedMw = plant.description.loads.map(() => scenario.seed % 50);
    return traceScenario(plant, scenario, (history) =>
      history.at(-1).timeSeconds < DECISION_SECONDS ? {} : { shedMw, holdSamples: Infinity },
    );
  },
  fit({ limitHz, confidence, resources, nominalHz }, { events, settings }) {
    const deepestHz = Math.min(...events.flatMap(({ frequencyHz }) => frequencyHz));
    const mwPerHz = resources.reduce((sum, { maxMw }) => sum + maxMw, 0) / (nominalHz - deepestHz);
    return { controller: { limitHz, confidence, resources, reading: settings, mwPerHz }, warnings: [] };
  },
  parse: (document) => document,
  prepareLive: (controller) => () => createToy(controller),
  family: {
    rounds: 4,
    offer: (controller) => ({
      candidates: [4, 2, 1, 0].map((factor) => ({ ...controller, mwPerHz: factor * controller.mwPerHz })),
      fallback: controller,
    }),
  },
  rivals: {
    timid: {
      description: "a tenth as much",
      prepareLive: (controller) => () => createToy({ ...controller, mwPerHz: controller.mwPerHz / 10 }),
    },
  },
});
