/** One line of the benchmark table. */
export interface Row {
  readonly work: string;
  /** Our figure, with its unit. */
  readonly ours: string;
  /** The peer's name and figure from the same run, or why it is missing. */
  readonly peer?: string;
  /** The ratio or figure that the target is about. */
  readonly result: string;
  readonly target: string;
  /** Undefined when the peer is missing. */
  readonly met: boolean | undefined;
}

/** A duration with three significant digits and a fitting unit. */
export function formatMs(ms: number): string {
  const [value, unit] = ms >= 1000 ? [ms / 1000, "s"] : ms >= 1 ? [ms, "ms"] : [ms * 1000, "µs"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

/** A row for "at least `times` as fast as the peer". `peerMs` is undefined when the peer is not installed. */
export function speedRow(
  work: string,
  oursMs: number,
  peer: string,
  peerMs: number | undefined,
  times: number,
): Row {
  const row = { work, ours: formatMs(oursMs), target: `≥ ${times.toLocaleString("en")}×` };
  if (peerMs === undefined) return { ...row, peer: `${peer} is missing`, result: "", met: undefined };
  const ratio = peerMs / oursMs;
  const result = `${Number(ratio.toPrecision(3)).toLocaleString("en")}×`;
  return { ...row, peer: `${peer} ${formatMs(peerMs)}`, result, met: ratio >= times };
}
