const NOISE_BAND = 4;

/**
 * The index of the last sample before a fall shows, in a series that ends during that fall.
 *
 * A level followed by a straight fall is fitted at every corner, which finds the start of a slow fall that no single
 * sample shows. The best corner is then moved to where the samples leave the level's noise,
 * since a real fall may start between two samples, with a jump or with a curve.
 */
export function findOnset(frequencyHz: readonly number[]): number {
  const last = frequencyHz.length - 1;
  const { corner, slope } = fitCorner(frequencyHz);
  if (corner < 4) return corner;
  const quiet = frequencyHz.slice(0, corner - 1);
  const level = quiet.reduce((sum, value) => sum + value, 0) / quiet.length;
  const variance = quiet.reduce((sum, value) => sum + (value - level) ** 2, 0) / (quiet.length - 1);
  // A few quiet samples can understate the noise, so the band is never under a tenth of one step's fall.
  const band = Math.max(NOISE_BAND * Math.sqrt(variance), -slope / 10);
  let onset = corner;
  while (onset > 0 && level - frequencyHz[onset] > band) onset--;
  while (onset < last - 1 && -slope > 2 * band && level - frequencyHz[onset + 1] <= band) onset++;
  return onset;
}

/** The least-squares fit of level + slope · max(0, index − corner), among those that fall. */
function fitCorner(values: readonly number[]): { corner: number; slope: number } {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  let best = { corner: 0, slope: 0, explained: 0 };
  let tailSum = 0;
  let covariance = 0;
  for (let corner = count - 2; corner >= 0; corner--) {
    tailSum += values[corner + 1] - mean;
    covariance += tailSum;
    const length = count - 1 - corner;
    const rampSum = (length * (length + 1)) / 2;
    const spread = (rampSum * (2 * length + 1)) / 3 - rampSum ** 2 / count;
    const explained = covariance ** 2 / spread;
    if (covariance < 0 && explained > best.explained)
      best = { corner, slope: covariance / spread, explained };
  }
  return best;
}
