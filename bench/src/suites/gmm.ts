import { fitMixture, prepareConditioner, sampleMixture, type Mixture } from "@drefc/gmm";
import { runPythonPeer } from "../python-peer.js";
import { randomMixture } from "../random-mixture.js";
import { formatMs, speedRow, type Row } from "../row.js";
import { time } from "../timing.js";

const ITERATIONS = 50;

const SHAPES = [
  { size: 300, dimension: 1, times: 2 },
  { size: 20_000, dimension: 1, times: 2 },
  { size: 20_000, dimension: 4, times: 2 },
  { size: 20_000, dimension: 20, times: 1 },
];

/** Both sides iterate from the same start on overlapping components, and must reach the same likelihood. */
function emRows(): Row[] {
  const cases = SHAPES.map(({ size, dimension }) => ({
    samples: sampleMixture(randomMixture(3, dimension, 1), size),
    start: randomMixture(3, dimension, 2),
    iterations: ITERATIONS,
  }));
  const peers = runPythonPeer<{ ms: number; meanLogLikelihood: number }[]>("gmm.py", cases);
  return cases.map(({ samples, start }, i) => {
    const { size, dimension, times } = SHAPES[i];
    const work = `EM, 3 components, ${ITERATIONS} iterations, ${size.toLocaleString("en")}×${dimension}`;
    const options = { components: 3, warmStart: start, maxIterations: ITERATIONS, tolerance: 0 };
    const ours = fitMixture(samples, options).meanLogLikelihood;
    if (peers && !(Math.abs(ours - peers[i].meanLogLikelihood) < 1e-6))
      throw new Error(`${work}: we reach ${ours}, but scikit-learn reaches ${peers[i].meanLogLikelihood}.`);
    return speedRow(
      work,
      time(() => fitMixture(samples, options)).medianMs,
      "scikit-learn",
      peers?.[i].ms,
      times,
    );
  });
}

function conditionerRow(mixture: Mixture, given: number): Row {
  const [point] = sampleMixture(mixture, 1);
  const values = point.slice(0, given);
  const conditioner = prepareConditioner(mixture, [...values.keys()]);
  const { medianMs } = time(() => conditioner.marginals(values));
  return {
    work: `Prepared conditioner, 3 components, ${point.length - given} marginals given ${given} values`,
    ours: formatMs(medianMs),
    result: formatMs(medianMs),
    target: "< 10 µs",
    met: medianMs < 0.01,
  };
}

/** EM beside scikit-learn, and the prepared conditioner. */
export function run(): Row[] {
  return [...emRows(), conditionerRow(randomMixture(3, 40, 3), 10)];
}
