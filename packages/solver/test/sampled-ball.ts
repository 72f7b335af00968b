import { normalSurvival } from "@drefc/icdf";
import { list } from "./random.js";

/** A random mixture. A hostile one has far-apart, tiny-weight, narrow, repeated and zero-width components. */
export function randomMixture(random, hostile) {
  const size = random.integer(1, 5);
  const raw = list(size, () =>
    hostile && random.chance(0.3) ? random.decades(-12, -1) : random.decades(-1.5, 0),
  );
  const total = raw.reduce((sum, weight) => sum + weight);
  const means = list(size, () => random.normal() * (hostile ? random.decades(-2, 4) : 1.5));
  const width = () => (hostile ? (random.chance(0.25) ? 0 : random.decades(-6, 2)) : random.decades(-1, 0.5));
  const stdDevs = list(size, width);
  if (hostile && random.chance(0.1)) [means[0], stdDevs[0]] = [means[size - 1], stdDevs[size - 1]];
  return { weights: raw.map((weight) => weight / total), means, stdDevs };
}

/**
 * The most probability beyond the margin that is reached by splitting components among a dense grid of moves.
 * It is a fractional knapsack over real moves, so it is a lower bound on the supremum, and close to it.
 */
export function griddedExceedance({ weights, means, stdDevs }, margin, gamma) {
  let tail = 0;
  const segments = [];
  weights.forEach((weight, index) => {
    const [distance, width] = [margin - means[index], stdDevs[index]];
    const resting = width > 0 ? normalSurvival(distance / width) : distance > 0 ? 0 : 1;
    const radiusSquared = distance ** 2 + width ** 2;
    const angle = Math.atan2(width, distance);
    const widest = Math.min(Math.PI - angle, Math.PI / 2);
    const turns = list(1500, (step) => (widest * Math.expm1((9 * (step + 1)) / 1501)) / Math.expm1(9));
    const moves = turns.map((turn) => [
      radiusSquared * Math.sin(turn) ** 2,
      normalSurvival(1 / Math.tan(angle + turn)),
    ]);
    const hull = [[0, resting]];
    const rate = (from, to) => (to[1] - from[1]) / (to[0] - from[0]);
    for (const move of [...moves, [radiusSquared, 1]]) {
      if (!(move[1] > hull.at(-1)[1] * (1 + 1e-12))) continue;
      while (hull.length > 1 && rate(hull.at(-2), hull.at(-1)) <= rate(hull.at(-2), move)) hull.pop();
      hull.push(move);
    }
    tail += weight * resting;
    for (let corner = 1; corner < hull.length; corner++)
      segments.push({
        cost: weight * (hull[corner][0] - hull[corner - 1][0]),
        rate: rate(hull[corner - 1], hull[corner]),
      });
  });
  let budget = gamma;
  for (const { cost, rate } of segments.sort((a, b) => b.rate - a.rate)) {
    const spent = Math.min(cost, budget);
    if (spent > 0) tail += spent * rate;
    budget -= spent;
  }
  return tail;
}

/** A random mixture on the edge of the ball: each component is split in two, and the parts are moved. */
export function sampleFromBall(random, { weights, means, stdDevs }, gamma) {
  const parts = weights.flatMap((weight, index) => {
    const share = random.decades(-3, 0);
    return [share, 1 - share].map((part) => {
      const size = random.decades(-1, 0) / Math.sqrt(part);
      return {
        index,
        weight: weight * part,
        shift: size * random.uniform(-0.2, 1),
        widening: size * random.normal(),
      };
    });
  });
  const cost = parts.reduce(
    (sum, { weight, shift, widening }) => sum + weight * (shift ** 2 + widening ** 2),
    0,
  );
  const scale = Math.sqrt(gamma / cost);
  return {
    weights: parts.map(({ weight }) => weight),
    means: parts.map(({ index, shift }) => means[index] + scale * shift),
    stdDevs: parts.map(({ index, widening }) => Math.max(stdDevs[index] + scale * widening, 0)),
  };
}
