import { scalarMarginal } from "@drefc/gmm";
import { robustMargin, type MarginMethod } from "@drefc/solver";
import { runPythonPeer } from "../python-peer.js";
import { randomMixture } from "../random-mixture.js";
import { speedRow, type Row } from "../row.js";
import { time } from "../timing.js";

/** Many cases, so that both the smooth and the splitting worst cases are timed. */
const CASES = Array.from({ length: 24 }, (_, seed) => ({
  mixture: scalarMarginal(randomMixture(3, 1, seed)),
  confidence: [0.95, 0.99, 0.999][seed % 3],
  gamma: [0.001, 0.01, 0.05, 0.2][seed % 4],
}));

function margins(method: MarginMethod): number[] {
  return CASES.map(
    ({ mixture, confidence, gamma }) => robustMargin(mixture, { confidence, gamma, method }).margin,
  );
}

/** DREFC-L with its worst case, beside SLSQP on the paper's programme. SLSQP must find the closed form's margins. */
export function run(): Row[] {
  const results = runPythonPeer<{ ms: number; margin: number }[]>("margin.py", CASES);
  const closedForm = margins("paper");
  for (const [index, { margin }] of results?.entries() ?? [])
    if (!(Math.abs(margin - closedForm[index]) < 1e-4))
      throw new Error(
        `DREFC-L, case ${index}: the closed form gives ${closedForm[index]}, but SLSQP ${margin}.`,
      );
  const peerMs = results && results.reduce((sum, { ms }) => sum + ms, 0) / CASES.length;
  const row = (method: MarginMethod, times: number): Row =>
    speedRow(
      `DREFC-L, \`${method}\`, 3 components`,
      time(() => margins(method)).medianMs / CASES.length,
      "SciPy SLSQP",
      peerMs,
      times,
    );
  return [row("paper", 10_000), row("exact", 100)];
}
