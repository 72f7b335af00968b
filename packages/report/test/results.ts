import { summariseOutcomes } from "@drefc/evaluation";

const LIMIT_HZ = 49.25;
export const range = (count, of) => Array.from({ length: count }, (_, index) => of(index));
const dip = (depthHz) => ({
  timeSeconds: range(50, (step) => step / 5),
  frequencyHz: range(50, (step) => 50 - depthHz * Math.sin(step / 16)),
});
const picture = {
  title: "A typical event",
  reason: "The median.",
  controlled: dip(0.7),
  uncontrolled: dip(1),
};

/** Scenarios of which exactly the first `unsafe` end under the limit with the controller. */
function trialOf({ events = 700, unsafe = 7, failed = [], confidence = 0.95, rivals }, extend) {
  const scenarios = range(events, (index) => ({
    decision: { predictedNadirHz: 49.3 },
    outcomes: {
      drefc: { nadirHz: index < unsafe ? 49.2 : 49.3, totalMw: 60, cost: 1000 },
      ...Object.fromEntries(
        rivals.map((name, rank) => [name, { nadirHz: 49.4, totalMw: 100, cost: 4000 / (rank + 1) }]),
      ),
      none: { nadirHz: 49 + ((index * 37) % 100) / 250, totalMw: 0, cost: 0 },
    },
  }));
  const options = { methods: ["drefc", ...rivals, "none"], limitHz: LIMIT_HZ, confidence, failed, extend };
  return {
    scenarios,
    evaluation: summariseOutcomes(
      scenarios.map(({ outcomes }) => outcomes),
      options,
    ),
  };
}

/** A fitted controller whose margin of 50 mHz covers all but `uncovered` of its errors. */
export function shedFit({ errors = 200, uncovered = 2, name = "North" } = {}) {
  return {
    limitHz: LIMIT_HZ,
    confidence: 0.95,
    resources: [{ name, maxMw: 300, cost: 1 }],
    training: { events: 300, nadirRmseHz: 0.03, trajectoryRmseHz: 0.02 },
    margin: {
      marginHz: 0.05,
      method: "exact",
      gamma: 1e-5,
      gammaSource: "calibrated",
      errorSource: "recordings",
      errorsHz: range(errors, (index) => (index < uncovered ? 0.06 : 0.04 * Math.sin(index))),
      lostEvents: 0,
      mixture: { weights: [1], means: [0], stdDevs: [0.025] },
      worstCase: { weights: [0.97, 0.03], means: [0, 0.0500001], stdDevs: [0.025, 0] },
    },
    heldOut: range(300, (index) => ({
      predictedHz: 49 + index / 500,
      actualHz: 49.01 + index / 500,
      nearLimit: index < 200,
    })),
    costs: {
      curve: [0.9, 0.95, 0.999].map((confidence, rank) => ({
        confidence,
        meanCost: 900 + 100 * rank,
        supported: rank < 2,
      })),
      robust: 4000,
      robustNadir: 2000,
    },
    warnings: [],
  };
}

export function shedTried({ name = "relays", shiftedUnsafe = 0, ...options } = {}) {
  const { scenarios, evaluation } = trialOf({
    ...options,
    rivals: ["robust", "robustNadir", "hindsight", name],
  });
  const shifted = {
    ...trialOf({ events: 100, unsafe: shiftedUnsafe, rivals: ["radius0"] }).evaluation,
    shift: { inertia: 0.8, governorTime: 1.25 },
    gammas: { drefc: 1e-5, radius0: 0 },
    marginsHz: { drefc: 0.05, radius0: 0.04 },
  };
  const decisions = { insufficient: 1, unfamiliar: 0, undetected: 0 };
  return {
    ...shedFit({ name }),
    trial: {
      scenarios,
      evaluation: { ...evaluation, marginsHz: { drefc: 0.05, robust: 0.2 }, decisions, shifted },
      pictures: [
        { ...picture, nadirHz: 49.3, decision: { totalMw: 60, marginHz: 0.05 }, forecast: dip(0.68) },
      ],
    },
  };
}

export function dcFit({ name = "East", conditional = 5 } = {}) {
  return {
    limitHz: LIMIT_HZ,
    confidence: 0.95,
    links: [{ name, maxMw: 400, rampMwPerSecond: 600 }],
    fit: {
      events: 300,
      tickSeconds: 0.2,
      pastErrors: 3,
      leadSeconds: [0.4, 1, 4],
      rmseHz: [0.003, 0.01, 0.03],
      largestHz: [0.01, 0.04, 0.1],
      logLikelihood: { conditional, marginal: 4 },
    },
    margins: {
      variant: "online",
      method: "exact",
      gamma: 1e-6,
      stepConfidence: 0.99,
      calibratedOn: "recordings",
      events: 200,
      covered: 198,
    },
    heldOut: {
      leadSeconds: 1,
      ticks: range(100, (index) => ({
        predictedHz: 49.2 + index / 200,
        errorHz: Math.sin(index) / 100,
        pastErrorHz: index / 1e4,
      })),
    },
    warnings: [],
  };
}

export function dcTried({ name = "East", ...options } = {}) {
  const extra = () => ({ meanEnergyMwh: 0.05, overControlShare: 0.01, insufficient: 0, unfamiliar: 2 });
  const { scenarios, evaluation } = trialOf(
    { events: 300, unsafe: 1, ...options, rivals: ["robust", "static"] },
    extra,
  );
  return {
    ...dcFit({ name }),
    trial: {
      scenarios,
      evaluation: { ...evaluation, overControlHz: 49.75, tickTimes: { drefc: { p99Ms: 1.5 } } },
      picture: {
        ...picture,
        forecasts: range(15, (tick) => ({
          timeSeconds: [0.2 * tick, 0.2 * tick + 2],
          frequencyHz: [49.8, 49.4],
        })),
        links: [name, "West"].map((each, link) => ({
          name: each,
          mw: range(50, (step) => step * (link + 1)),
        })),
        margins: [{ method: "drefc", timeSeconds: [1, 2], marginHz: [0.02, 0.01] }],
        marginLeadSeconds: 1,
      },
    },
  };
}
