/** A number with separators for thousands, a true minus sign and this many decimals. */
export function formatNumber(value: number, decimals: number = 0): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", { ...digits, signDisplay: "negative" }).replace("-", "−");
}

/** An amount, with decimals only while it is small. */
export function formatAmount(value: number): string {
  return formatNumber(value, value !== 0 && Math.abs(value) < 100 ? 1 : 0);
}

/** A frequency in Hz, written in millihertz without its unit. */
export function formatMillihertz(hz: number): string {
  return formatAmount(1000 * hz);
}

/** One amount as a whole percentage of another, or a dash if that is 0. */
export function formatRatio(part: number, whole: number): string {
  return whole > 0 ? `${formatNumber((100 * part) / whole)} %` : "–";
}

/** A count with its noun: `1 scenario`, `1,200 scenarios`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
