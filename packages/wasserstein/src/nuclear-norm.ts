/** Rows whose squared cosine is below this count as orthogonal; the sum of their lengths errs by as little. */
const ORTHOGONAL = 1e-15;

/** Convergence is quadratic, and takes about ten sweeps at most. */
const MOST_SWEEPS = 40;

/** Rotates two rows until they are orthogonal. Tells whether they were not already. */
function orthogonalize(entries: number[], first: number, second: number, width: number): boolean {
  let firstSquared = 0;
  let secondSquared = 0;
  let product = 0;
  for (let j = 0; j < width; j++) {
    const x = entries[first + j];
    const y = entries[second + j];
    firstSquared += x * x;
    secondSquared += y * y;
    product += x * y;
  }
  const negligible = Math.min(firstSquared, secondSquared) < Number.EPSILON * Number.EPSILON;
  if (negligible || product * product <= ORTHOGONAL * firstSquared * secondSquared) return false;
  const gap = (secondSquared - firstSquared) / 2;
  const radius = Math.sqrt(gap * gap + product * product);
  const adjacent = Math.abs(gap) + radius;
  const scale = 1 / Math.sqrt(2 * radius * adjacent);
  const cosine = adjacent * scale;
  const sine = (gap < 0 ? -product : product) * scale;
  for (let j = 0; j < width; j++) {
    const x = entries[first + j];
    const y = entries[second + j];
    entries[first + j] = cosine * x - sine * y;
    entries[second + j] = sine * x + cosine * y;
  }
  return true;
}

/**
 * The sum of the singular values of a flat matrix with entries of at most 1, which it overwrites.
 *
 * One-sided Jacobi rotations, written here for speed: a distance between mixtures takes one small matrix for
 * each pair of components, and a library's decomposition spends most of that time allocating.
 */
export function nuclearNorm(entries: number[], height: number, width: number): number {
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let i = 0; i < height; i++) {
      for (let j = i + 1; j < height; j++)
        rotated = orthogonalize(entries, i * width, j * width, width) || rotated;
    }
  }
  let total = 0;
  for (let i = 0; i < height; i++) {
    let squared = 0;
    for (let j = i * width; j < (i + 1) * width; j++) squared += entries[j] * entries[j];
    total += Math.sqrt(squared);
  }
  return total;
}
