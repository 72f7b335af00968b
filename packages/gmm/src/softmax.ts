/**
 * Turns logarithms into weights that sum to 1, in place, and gives the logarithm of their former sum. They
 * come from the argument `name`, which is refused if it is too far out for any to be finite.
 */
export function softmax(name: string, terms: number[]): number {
  const largest = terms.reduce((most, term) => Math.max(most, term));
  if (!Number.isFinite(largest))
    throw new RangeError(
      `${name} is so far from every component that the distance overflows. Check its units.`,
    );
  let total = 0;
  for (let k = 0; k < terms.length; k++) total += terms[k] = Math.exp(terms[k] - largest);
  for (let k = 0; k < terms.length; k++) terms[k] /= total;
  return largest + Math.log(total);
}
