/** The settings and results of section IV of Cao and Shen, arXiv 2411.04467. Results only ever stand beside ours. */
export const PAPER = {
  trainingEvents: 300,
  trajectorySeconds: 60,
  scenarios: 700,
  confidence: 0.95,
  limitPu: -0.015,
  components: 3,
  densityRmse: { mixture: 0.11, gaussian: 0.25, student: 0.69 },
  conditioningGain: 0.8,
  randomMixtures: 100,
  pearson: [0.98, 0.96],
  /** Table I: the share of pairs whose order flips, by number of components and then by α. */
  flips: {
    components: [3, 4, 5],
    alphas: [0.01, 0.05, 0.1, 0.15, 0.2],
    shares: [
      [0.0038, 0.002, 0.001, 0.0008, 0.0013],
      [0.004, 0.002, 0.001, 0.0008, 0.0014],
      [0, 0.0023, 0.0013, 0.0008, 0.0016],
    ],
    most: 0.004,
  },
  shedding: { reference: 0.96, worst: 0.947, remedyConfidence: 0.955 },
  regulation: {
    online: { safe: 0.949, overControl: 0.02 },
    static: { safe: 0.947, overControl: 0.018 },
  },
  timing: { mostScenarios: 1000, milliseconds: 400 },
  /** Cost as a share of robust control's: from a confidence of 0.95 to 0.99, and at 0.999. */
  cost: { least: 0.33, most: 0.4, highest: 0.5 },
} as const;
