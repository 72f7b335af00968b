import { solveQuadraticProgram } from "@drefc/solver";
import { faultOf } from "../planted/judge.js";
import { difficultyOf, plantProgram } from "../planted/program.js";
import { createRandom } from "../planted/random.js";
import { formatMs, type Row } from "../row.js";

const PROGRAMS = 100_000;

/** Planted quadratic programmes of every difficulty. A `stalled` one counts as wrong too. */
export function run(): Row[] {
  const random = createRandom(13);
  let [wrong, totalMs] = [0, 0];
  for (let count = 0; count < PROGRAMS; count++) {
    const planted = plantProgram(random, difficultyOf(count));
    const startMs = performance.now();
    const result = solveQuadraticProgram(planted.program);
    totalMs += performance.now() - startMs;
    const fault = faultOf(planted, result);
    if (fault === undefined) continue;
    console.error(`Planted programme ${count}: ${fault}.`);
    wrong++;
  }
  return [
    {
      work: `${PROGRAMS.toLocaleString("en")} planted programmes`,
      ours: `${formatMs(totalMs / PROGRAMS)} each`,
      result: `${wrong} wrong or stalled`,
      target: "0",
      met: wrong === 0,
    },
  ];
}
