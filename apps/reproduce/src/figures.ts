import type { ConditioningFigures } from "./conditioning/experiment.js";
import { judgeConditioning } from "./conditioning/finding.js";
import type { CostFigures } from "./cost/experiment.js";
import { judgeCosts } from "./cost/finding.js";
import type { DensityFigures } from "./density/experiment.js";
import { judgeDensities } from "./density/finding.js";
import type { Finding } from "./finding.js";
import type { QuantileFigures } from "./quantiles/experiment.js";
import { judgeCorrelation, judgeFlips } from "./quantiles/finding.js";
import type { RegulationFigures } from "./regulation/experiment.js";
import { judgeGridRegulation, judgeLinearRegulation, REGULATION_NOT_RUN } from "./regulation/finding.js";
import type { SheddingFigures } from "./shedding/experiment.js";
import { judgeGridShedding, judgeLinearShedding } from "./shedding/finding.js";
import type { TimingFigures } from "./timing/experiment.js";
import { judgeTiming } from "./timing/finding.js";

/** All that the experiments measured, with the data of every chart. */
export interface Figures {
  readonly density: DensityFigures;
  readonly conditioning: ConditioningFigures;
  readonly quantiles: QuantileFigures;
  readonly shedding: SheddingFigures;
  /** Missing when the plant has no link. */
  readonly regulation?: RegulationFigures;
  readonly timing: TimingFigures;
  readonly cost: CostFigures;
}

/** Sets the figures beside the paper's, in the order of its section IV. */
export function judgeFigures({
  density,
  conditioning,
  quantiles,
  shedding,
  regulation,
  timing,
  cost,
}: Figures): Finding[] {
  return [
    judgeDensities(density),
    judgeConditioning(conditioning),
    judgeCorrelation(quantiles),
    judgeFlips(quantiles),
    judgeLinearShedding(shedding),
    judgeGridShedding(shedding),
    ...(regulation
      ? [judgeLinearRegulation(regulation), judgeGridRegulation(regulation)]
      : REGULATION_NOT_RUN),
    judgeTiming(timing),
    judgeCosts(cost),
  ];
}
