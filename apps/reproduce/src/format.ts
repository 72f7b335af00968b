/** A share as a percentage: `33 %`. */
export function percent(share: number, decimals: number = 0): string {
  return `${(100 * share).toFixed(decimals)} %`;
}

/** A number to three significant digits, without an exponent: `0.0412`. */
export function rounded(value: number, digits: number = 3): string {
  return value.toLocaleString("en", { maximumSignificantDigits: digits }).replace("-", "−");
}

/** A frequency given in Hz, in millihertz: `61.3 mHz`. */
export function millihertz(hz: number): string {
  return `${rounded(1000 * hz)} mHz`;
}

/** The least and the most of some shares: `33 to 40 %`. */
export function percentRange(shares: readonly number[], decimals: number = 0): string {
  const [least, most] = [Math.min(...shares), Math.max(...shares)].map((share) =>
    (100 * share).toFixed(decimals),
  );
  return least === most ? `${most} %` : `${least} to ${most} %`;
}
