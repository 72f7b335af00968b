import { checkInteger } from "../checks.js";
import { MOST_VALUES } from "./check-observable.js";
import type { Evaluator } from "./evaluator.js";
import type { OfKind } from "./observable.js";

/** Forms each monomial from one of a degree lower, with one multiplication. */
export function polynomialEvaluator(
  observable: OfKind<"polynomial">,
  inner: Evaluator,
  name: string,
): Evaluator {
  const { degree, minDegree } = observable;
  const x = inner.values;
  const countUpTo = (most: number): number =>
    most <= 0 ? most + 1 : (countUpTo(most - 1) * (x.length + most)) / most;
  const count = countUpTo(degree);
  checkInteger(count, `The number of monomials in ${name}`, 1, MOST_VALUES);

  const [parents, factors] = [new Int32Array(count), new Int32Array(count)];
  for (let parent = 0, at = 1; at < count; parent++)
    for (let factor = factors[parent]; factor < x.length; factor++, at++)
      [parents[at], factors[at]] = [parent, factor];

  const monomials = new Float64Array(count).fill(1);
  return {
    values: monomials.subarray(countUpTo(minDegree - 1)),
    run(window, origin) {
      inner.run(window, origin);
      for (let at = 1; at < count; at++) monomials[at] = monomials[parents[at]] * x[factors[at]];
    },
  };
}
