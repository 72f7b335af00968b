import { diagonalDistances } from "./mahalanobis.js";
import { drawIndex } from "./random.js";
import { dot } from "./scatter.js";
import type { TrainingSet } from "./training-set.js";

// Written here rather than taken from a clustering library: it must honour sample weights, and it works on
// the columns that EM uses, without a copy.

/** Each sample's nearest centre so far, and its squared distance from it. */
interface Assignment {
  readonly labels: Int32Array;
  readonly nearest: Float64Array;
  readonly scratch: Float64Array;
}

function claim({ columns }: TrainingSet, center: Float64Array, label: number, assignment: Assignment): void {
  const { labels, nearest, scratch } = assignment;
  diagonalDistances(
    columns,
    center,
    columns.map(() => 1),
    scratch,
  );
  for (let i = 0; i < labels.length; i++) {
    if (scratch[i] < nearest[i]) {
      nearest[i] = scratch[i];
      labels[i] = label;
    }
  }
}

/** k-means++ seeding (Arthur and Vassilvitskii, 2007). It stops early when every sample is a centre. */
function seed(set: TrainingSet, count: number, uniform: () => number, assignment: Assignment): number {
  const { columns, weights } = set;
  const odds = weights.slice();
  let total = set.effectiveSize;
  let label = 0;
  for (; label < count && total > 0; label++) {
    const index = drawIndex(odds, total, uniform);
    claim(
      set,
      Float64Array.from(columns, (column) => column[index]),
      label,
      assignment,
    );
    for (let i = 0; i < odds.length; i++) odds[i] = weights[i] * assignment.nearest[i];
    total = dot(weights, assignment.nearest);
  }
  return label;
}

/**
 * Splits the samples into at most `count` clusters, by k-means++ and then up to `rounds` of Lloyd's method.
 * Gives, for each cluster, every sample's weight in it.
 */
export function kMeans(
  set: TrainingSet,
  count: number,
  rounds: number,
  uniform: () => number,
): Float64Array[] {
  const { columns, weights } = set;
  const labels = new Int32Array(weights.length);
  const nearest = new Float64Array(weights.length).fill(Infinity);
  const assignment = { labels, nearest, scratch: new Float64Array(weights.length) };
  const masses = Array.from(
    { length: seed(set, count, uniform, assignment) },
    () => new Float64Array(weights.length),
  );
  let inertia = Infinity;
  for (let round = 0; ; round++) {
    const totals = new Float64Array(masses.length);
    for (const mass of masses) mass.fill(0);
    for (let i = 0; i < labels.length; i++) totals[labels[i]] += masses[labels[i]][i] = weights[i];
    const previous = inertia;
    inertia = dot(weights, nearest);
    if (round === rounds || inertia >= 0.999 * previous) return masses;
    nearest.fill(Infinity);
    masses.forEach((mass, k) => {
      if (totals[k] > 0)
        claim(
          set,
          Float64Array.from(columns, (column) => dot(mass, column) / totals[k]),
          k,
          assignment,
        );
    });
  }
}
