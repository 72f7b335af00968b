/**
 * A share of `events` scenarios, or its bound, as a percentage. It is rounded down, so that a single unsafe
 * event never reads as 100 %, nor a near miss as the target.
 */
export function formatSafety(share: number, events: number): string {
  const decimals = events > 1000 ? 2 : 1;
  const scale = 10 ** decimals;
  return `${(Math.floor(100 * share * scale + 1e-9) / scale).toFixed(decimals)} %`;
}

/** A probability that someone chose, with all its digits: `99.9 %`. */
export function formatConfidence(confidence: number): string {
  return `${Number((100 * confidence).toPrecision(12))} %`;
}

/** A small frequency in millihertz with one decimal: `61.3 mHz`. */
export function formatMhz(hz: number): string {
  return `${(1000 * hz).toFixed(1)} mHz`;
}

/** A share, rounded down, with enough decimals to tell 99.99 % from 100 %. */
export function formatShare(share: number): string {
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(1 - share)), 1), 10);
  return `${Math.floor(10 ** (decimals + 2) * share + 1e-3) / 10 ** decimals} %`;
}
