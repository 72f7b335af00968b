/** Refuses anything but a number. Infinities pass, because a distribution has limits there. */
export function checkNumber(name: string, value: number): void {
  if (typeof value !== "number")
    throw new TypeError(`${name} must be a number, but its type is ${typeof value}.`);
  if (Number.isNaN(value)) throw new RangeError(`${name} must be a number, but is NaN.`);
}

/** Refuses anything outside [0, 1]. */
export function checkProbability(name: string, value: number): void {
  checkNumber(name, value);
  if (value < 0 || value > 1)
    throw new RangeError(`${name} must be a probability from 0 to 1, but is ${value}. Write 95 % as 0.95.`);
}
