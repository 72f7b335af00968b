import { clopperPearsonLowerBound, type Evaluation, type MethodSummary } from "@drefc/evaluation";

/**
 * The cheapest of these rivals, leaving out any that is shown to miss the confidence; if all are, the safest. One that
 * misses it by what may be chance still counts, since leaving it out would favour the controller.
 *
 * @param price The mean by which they are compared.
 */
export function findBestRival(
  { methods, confidence }: Evaluation,
  rivals: readonly string[],
  price: keyof Pick<MethodSummary, "meanMw" | "meanCost">,
): string | undefined {
  const cheapestFirst = rivals.toSorted((a, b) => methods[a][price] - methods[b][price]);
  const mayKeep = ({ events, safeShare }: MethodSummary): boolean =>
    clopperPearsonLowerBound(Math.round((1 - safeShare) * events), events) <= 1 - confidence;
  return (
    cheapestFirst.find((rival) => mayKeep(methods[rival])) ??
    cheapestFirst.sort((a, b) => methods[b].safeShare - methods[a].safeShare).at(0)
  );
}
