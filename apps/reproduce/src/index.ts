export type { Bench, BenchRun } from "./bench.js";
export type { Figures } from "./figures.js";
export type { PaperAgreement, Finding } from "./finding.js";
export { compareQuantiles, type QuantileFigures } from "./quantiles/experiment.js";
export { createRegulatorTrials, type RegulatorTrial, regulatorTrialsTask } from "./regulation/trial.js";
export { reproductionReport } from "./report.js";
export { createBench } from "./session-bench.js";
export { reproduce, reproductionRuns, type Reproduction, type ReproductionOptions } from "./reproduce.js";
export * from "./deprecated.js";
