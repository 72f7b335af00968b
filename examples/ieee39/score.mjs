// Scores decisions against the true nadirs:
//   drefc shed decide controller.json test-events.csv --json | node score.mjs
import console from "node:console";
import { readFileSync } from "node:fs";
import { URL } from "node:url";

const LIMIT_HZ = 59.3;

const linesOf = (source) => readFileSync(source, "utf8").match(/.*\S.*/g) ?? [];

/** For each event, the nadir at rising amounts of shedding. */
const curves = new Map();
for (const line of linesOf(new URL("test-truth.csv", import.meta.url)).slice(1)) {
  const [event, mw, hz] = line.split(",");
  curves.set(event, [...(curves.get(event) ?? []), { mw: Number(mw), hz: Number(hz) }]);
}

/** The least total shedding that holds the limit. */
function leastSafeMw(curve) {
  const first = curve.findIndex(({ hz }) => hz >= LIMIT_HZ);
  if (first === 0) return 0;
  const [below, above] = [curve[first - 1], curve[first]];
  return below.mw + ((above.mw - below.mw) * (LIMIT_HZ - below.hz)) / (above.hz - below.hz);
}

const decisions = linesOf(0).map((line) => JSON.parse(line));
const decidedMw = new Map(decisions.map(({ event, totalMw }) => [String(event), totalMw]));
let [safe, shedMw, leastMw] = [0, 0, 0];
for (const [event, curve] of curves) {
  const totalMw = decidedMw.get(event);
  if (!Number.isFinite(totalMw)) throw new Error(`Standard input has no decision for event ${event}.`);
  if (totalMw >= leastSafeMw(curve)) safe++;
  shedMw += totalMw;
  leastMw += leastSafeMw(curve);
}
console.log(`${safe} of ${curves.size} events stay at or above ${LIMIT_HZ} Hz.`);
console.log(
  `The mean shed is ${(shedMw / curves.size).toFixed(1)} MW: ${(shedMw / leastMw).toFixed(2)} times the least in hindsight.`,
);
