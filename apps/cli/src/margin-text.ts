import { formatShare } from "@drefc/evaluation";
import type { MarginSummary } from "@drefc/training";
import { formatFacts, formatTable } from "./output.js";

function figure(value: number): string {
  return String(Number(value.toPrecision(6)));
}

const GAMMA_SOURCES = {
  given: "as given",
  calibrated: "calibrated on the errors",
  default: "the mixture is taken as exact; --gamma allows for doubt",
};

function mixtureTable(title: string, { weights, means, stdDevs }: MarginSummary["mixture"]): string {
  const rows = weights.map((weight, index) => [
    `  ${index + 1}`,
    ...[weight, means[index], stdDevs[index]].map(figure),
  ]);
  return formatTable([[title.padEnd(10), "weight", "mean", "std dev"], ...rows]);
}

/** The summary for a terminal. */
export function formatMargin(summary: MarginSummary): string {
  const { errors, gamma } = summary;
  const amount = (value: number): string => [figure(value), summary.unit].join(" ").trim();
  const facts: [string, string][] = [
    [
      "Margin",
      `${amount(summary.margin)} at ${formatShare(summary.confidence)} confidence, method ${summary.method}`,
    ],
    ["Gamma", `${figure(gamma)} (radius ${amount(Math.sqrt(gamma))}): ${GAMMA_SOURCES[summary.gammaSource]}`],
    ["Quantile", `${amount(summary.quantile)} under the mixture alone`],
    [
      "Coverage",
      `${formatShare(summary.coverage)} under the mixture, ${formatShare(summary.worstCaseCoverage)} in the worst case`,
    ],
  ];
  if (errors)
    facts.push([
      "Errors",
      `${errors.covered} of ${errors.count} covered (95 % lower bound ${formatShare(errors.coverageLowerBound)}); the largest is ${amount(errors.largest)}`,
    ]);
  if (errors?.column !== undefined) facts.push(["Column", JSON.stringify(errors.column)]);
  const tables = [mixtureTable("Mixture", summary.mixture)];
  if (gamma > 0) tables.push(mixtureTable("Worst case", summary.worstCase));
  return [formatFacts(facts), ...tables].join("\n\n");
}
