/** The most samples, at their step, of all the events that one reading returns. */
export const MOST_EPISODE_SAMPLES: number = 4_000_000;

/** What the readers refuse to go past. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 30,
  columns: 100_000,
  lineCharacters: 16 * 2 ** 20,
  /** Lines above the first row of data. */
  preambleLines: 2000,
  /** A workbook or a MAT-file is held whole, so this bounds its unpacked size. */
  unpackedBytes: 400 * 2 ** 20,
  matlabArrays: 200_000,
  /** No recording packs so well with gzip. */
  packingRatio: 500,
  /** A COMTRADE configuration or a PSCAD channel list. */
  headerBytes: 16 * 2 ** 20,
  /** Values of a plain table, which is returned whole. */
  tableValues: 50_000_000,
  /** Resampled values of all the events of one reading, which are returned whole. */
  episodeValues: 40_000_000,
} as const;

/** A count with its thousands grouped. */
export function formatCount(count: number): string {
  return count.toLocaleString("en");
}
