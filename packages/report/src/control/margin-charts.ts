import { formatConfidence } from "@drefc/evaluation";
import { mixtureQuantile, mixtureSurvival, type ScalarMixture } from "@drefc/icdf";
import type { Chart, Mark } from "../chart/chart.js";
import { extent } from "../chart/coordinates.js";
import { densityLine } from "../chart/density-line.js";
import { binDensities } from "../chart/histogram.js";
import { formatMillihertz, formatNumber } from "./format.js";
import { thinOut } from "./thin-out.js";

/** A margin with the errors behind it, all in Hz. An error is predicted minus actual. */
export interface MarginEvidence {
  /** ζ. */
  readonly marginHz: number;
  readonly errorsHz: readonly number[];
  readonly mixture: ScalarMixture;
  /** The mixture within the radius that is likeliest to exceed the margin. It may hold point masses. */
  readonly worstCase: ScalarMixture;
}

/** A component narrower than this share of the chart is a needle that would flatten all else, and is drawn as a point mass. */
const NARROWEST = 0.002;

/**
 * Two views of a margin: the errors' histogram under both mixtures, and the same three as upper tails,
 * where a point mass shows as a step and the confidence can be read off.
 */
export function marginCharts(evidence: MarginEvidence, confidence: number): [Chart, Chart] {
  const errors = evidence.errorsHz.map((hz) => 1000 * hz).sort((a, b) => a - b);
  const [mixture, worstCase] = [inMillihertz(evidence.mixture), inMillihertz(evidence.worstCase)];
  const margin = 1000 * evidence.marginHz;
  const [least, greatest] = extent([
    ...errors,
    margin,
    mixtureQuantile(mixture, 0.005),
    mixtureQuantile(worstCase, 0.99),
  ]);
  const air = 0.06 * (greatest - least) || 1;
  const drawing: Drawing = {
    errors,
    mixture,
    worstCase,
    domain: [least - air, greatest + air],
    rule: {
      type: "rule",
      x: margin,
      color: "black",
      label: `ζ = ${formatMillihertz(evidence.marginHz)} mHz`,
    },
  };
  return [densityChart(drawing), tailChart(drawing, confidence)];
}

/** The evidence in mHz, with errors in rising order. */
interface Drawing {
  readonly errors: readonly number[];
  readonly mixture: ScalarMixture;
  readonly worstCase: ScalarMixture;
  readonly domain: readonly [number, number];
  readonly rule: Mark;
}

const ERROR_LABEL = "Error, predicted − actual (mHz)";
const MIXTURE = { type: "line", color: "blue", label: "Mixture" } as const;
const WORST_CASE = { type: "line", color: "orange", dash: "dashed", label: "Worst case" } as const;

function inMillihertz({ weights, means, stdDevs }: ScalarMixture): ScalarMixture {
  return { weights, means: means.map((hz) => 1000 * hz), stdDevs: stdDevs.map((hz) => 1000 * hz) };
}

function densityChart({ errors, mixture, worstCase, domain: [from, to], rule }: Drawing): Chart {
  const stdDevs = worstCase.stdDevs.map((deviation) => (deviation < NARROWEST * (to - from) ? 0 : deviation));
  const masses = [...stdDevs.keys()].filter((index) => stdDevs[index] === 0 && worstCase.weights[index] > 0);
  const bins = binDensities(errors);
  const binWidth = bins.length > 0 ? bins[0].to - bins[0].from : to - from;
  const heights = masses.map((index) => worstCase.weights[index] / binWidth);
  const places = masses.map((index) => worstCase.means[index]);
  const total = masses.reduce((sum, index) => sum + worstCase.weights[index], 0);
  const stems: Mark[] = [
    ...places.map((x, index): Mark => ({ type: "line", x: [x, x], y: [0, heights[index]], color: "orange" })),
    {
      type: "dots",
      x: places,
      y: heights,
      color: "orange",
      label: `Its point mass, ${formatNumber(100 * total, total < 0.001 ? 3 : 1)} %`,
    },
  ];
  return {
    type: "chart",
    title: "Errors, their mixture and the worst case",
    caption:
      "Errors to the right are the dangerous ones: the frequency fell further than predicted." +
      (masses.length > 0 ? " A point mass is drawn as tall as a bar of the same probability." : ""),
    x: { label: ERROR_LABEL, domain: [from, to] },
    y: { label: "Density (1/mHz)" },
    marks: [
      { type: "histogram", values: errors, color: "grey", label: `${formatNumber(errors.length)} errors` },
      { ...MIXTURE, ...densityLine(mixture, from, to) },
      rule,
      { ...WORST_CASE, ...densityLine({ ...worstCase, stdDevs }, from, to) },
      ...(masses.length > 0 ? stems : []),
    ],
  };
}

function tailChart({ errors, mixture, worstCase, domain, rule }: Drawing, confidence: number): Chart {
  const [from, to] = [mixtureQuantile(mixture, 0.25), domain[1]];
  const allowed = 100 * (1 - confidence);
  const floor = Math.min(allowed / 10, 50 / Math.max(1, errors.length));
  const tail = (of: ScalarMixture): { x: number[]; y: number[] } => {
    // A point just before each mean makes the step at a point mass upright.
    const before = of.means.map((mean) => mean - 1e-6 * (to - from)).filter((x) => x > from && x < to);
    const x = [...densityLine(of, from, to).x, ...before].sort((a, b) => a - b);
    return { x, y: x.map((value) => Math.max(100 * mixtureSurvival(of, value), floor / 10)) };
  };
  const seen = errors
    .map((x, index) => ({ x, y: 100 * (1 - index / errors.length) }))
    .filter(({ x }) => x >= from);
  const drawn = [...thinOut(seen.slice(0, -50)), ...seen.slice(-50)];
  return {
    type: "chart",
    title: "The dangerous tail",
    caption: `For a confidence of ${formatConfidence(confidence)}, even the worst case should be down to ${formatConfidence(1 - confidence)} once it has passed ζ.`,
    x: { label: ERROR_LABEL, domain: [from, to] },
    y: { label: "Chance of a larger error (%)", log: true, domain: [floor, 100] },
    marks: [
      {
        type: "dots",
        x: drawn.map(({ x }) => x),
        y: drawn.map(({ y }) => y),
        color: "grey",
        label: "Errors",
      },
      { ...MIXTURE, ...tail(mixture) },
      rule,
      { ...WORST_CASE, ...tail(worstCase) },
      { type: "rule", y: allowed, color: "red", dash: "dotted", label: "Allowed" },
    ],
  };
}
