/** A polynomial's value by Horner's rule, with the highest power's coefficient first. */
export function polynomial(coefficients: readonly number[], x: number): number {
  let sum = coefficients[0];
  for (let index = 1; index < coefficients.length; index++) sum = sum * x + coefficients[index];
  return sum;
}
