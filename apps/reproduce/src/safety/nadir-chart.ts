import type { Chart } from "@drefc/report";
import type { GridCheck } from "./grid-check.js";
import { clearsLimit, type SampledCheck } from "./sampled-check.js";
import { safeText } from "./tally.js";

/** The nadir of each scenario against the limit, as in the paper's figures 3 to 5. */
export function nadirChart(title: string, check: SampledCheck | GridCheck, limitHz: number): Chart {
  const { nadirsHz } = check;
  const isUnsafe = (index: number): boolean =>
    "unsafe" in check ? check.unsafe.includes(index) : !clearsLimit(nadirsHz[index], limitHz);
  const points = (unsafe: boolean): { x: number[]; y: number[] } => {
    const indices = [...nadirsHz.keys()].filter((index) => isUnsafe(index) === unsafe);
    return { x: indices.map((index) => index + 1), y: indices.map((index) => nadirsHz[index]) };
  };
  return {
    type: "chart",
    title,
    caption: `${safeText(check)} safe.`,
    x: { label: "Scenario" },
    y: { label: "Nadir (Hz)" },
    marks: [
      { type: "dots", ...points(false), label: "Safe", color: "blue" },
      { type: "rule", y: limitHz, label: "Limit", color: "red" },
      { type: "dots", ...points(true), symbol: "cross", label: "Unsafe", color: "black" },
    ],
  };
}
