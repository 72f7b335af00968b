import { InputError } from "@drefc/files";

const NEGLIGIBLE = 1e-40;

/**
 * The one-sided Clopper–Pearson bound: the probability of success is at least this, at the given level.
 *
 * It is the p at which P(X ≥ successes) = 1 − level, for X ~ Binomial(trials, p).
 *
 * @example
 * clopperPearsonLowerBound(679, 700); // 0.9571
 */
export function clopperPearsonLowerBound(successes: number, trials: number, level: number = 0.95): number {
  if (!Number.isSafeInteger(trials) || trials < 0) {
    throw new InputError(`trials is ${trials}. Give a whole number from 0.`);
  }
  if (!Number.isInteger(successes) || successes < 0 || successes > trials) {
    throw new InputError(`successes is ${successes}. Give a whole number from 0 to trials, ${trials}.`);
  }
  checkProbability(level, "level");
  if (successes === 0) return 0;
  if (successes === trials) return (1 - level) ** (1 / trials);
  let [low, high] = [0, 1];
  for (let middle = 0.5; low < middle && middle < high; middle = (low + high) / 2) {
    if (upperTail(successes, trials, middle) < 1 - level) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The fewest events that can show a confidence: if all of them are safe, their
 * {@link clopperPearsonLowerBound} reaches it.
 *
 * @example
 * eventsNeeded(0.999); // 2995
 */
export function eventsNeeded(confidence: number, level: number = 0.95): number {
  checkProbability(confidence, "confidence");
  checkProbability(level, "level");
  const events = Math.ceil(Math.log1p(-level) / Math.log(confidence));
  // Rounding can put a ratio that is a whole number on either side of it.
  return [events - 1, events].find((count) => (1 - level) ** (1 / count) >= confidence) ?? events + 1;
}

/**
 * P(X ≥ least), from the binomial terms relative to the largest, so that nothing overflows or cancels.
 * Written by hand because the accurate inverse beta function on npm, in stdlib, brings over a hundred packages.
 */
function upperTail(least: number, trials: number, p: number): number {
  const odds = p / (1 - p);
  const mode = Math.min(trials, Math.floor((trials + 1) * p));
  let [tail, total] = [0, 0];
  const add = (count: number, term: number): void => {
    total += term;
    if (count >= least) tail += term;
  };
  for (let count = mode, term = 1; term > NEGLIGIBLE; count++) {
    add(count, term);
    term *= (odds * (trials - count)) / (count + 1);
  }
  for (let count = mode, term = 1; term > NEGLIGIBLE; count--) {
    term *= count / (odds * (trials - count + 1));
    add(count - 1, term);
  }
  return tail / total;
}

function checkProbability(value: number, name: string): void {
  if (!(value > 0 && value < 1)) {
    throw new InputError(`${name} is ${value}. Give a probability between 0 and 1, such as 0.95.`);
  }
}
