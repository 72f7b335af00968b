import { mixtureDistanceSquared } from "@drefc/wasserstein";
import { runPythonPeer } from "../python-peer.js";
import { randomMixture } from "../random-mixture.js";
import { speedRow, type Row } from "../row.js";
import { time } from "../timing.js";

/** Many pairs, so that the processor cannot learn the branches of one. */
const PAIRS = 20;

const PEERS = [
  { dimension: 1, batched: false, peer: "POT with SciPy", times: 5 },
  { dimension: 4, batched: false, peer: "POT with SciPy", times: 5 },
  // A harder peer: all 100 costs in one call, which holds only for covariances of full rank.
  { dimension: 4, batched: true, peer: "POT with batched NumPy", times: 1 },
];

/** MW2² beside POT. Both sides must give the same distances. */
export function run(): Row[] {
  const cases = PEERS.map(({ dimension, batched }) => ({
    batched,
    pairs: Array.from({ length: PAIRS }, (_, i) =>
      [0, 1].map((side) => randomMixture(10, dimension, 2 * i + side)),
    ),
  }));
  const results = runPythonPeer<{ ms: number; total: number }[]>("wasserstein.py", cases);
  return PEERS.map(({ dimension, peer, times }, i) => {
    const work = `MW2, 10 by 10 components, ${dimension}-dimensional`;
    const total = (): number => cases[i].pairs.reduce((sum, [a, b]) => sum + mixtureDistanceSquared(a, b), 0);
    if (results && !(Math.abs(total() / results[i].total - 1) < 1e-9))
      throw new Error(
        `${work}: our distances sum to ${total()}, but those of ${peer} to ${results[i].total}.`,
      );
    return speedRow(work, time(total).medianMs / PAIRS, peer, results?.[i].ms, times);
  });
}
