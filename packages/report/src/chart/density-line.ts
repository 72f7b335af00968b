import { mixturePdf, type ScalarMixture } from "@drefc/icdf";

const EVEN_POINTS = 160;
const DEVIATIONS = [-4, -3, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4];

/**
 * A mixture's density from `from` to `to`, as the points of a line. They lie closer around each component,
 * so a narrow one is not missed. A point mass has no density, and does not show.
 */
export function densityLine(mixture: ScalarMixture, from: number, to: number): { x: number[]; y: number[] } {
  const even = Array.from(
    { length: EVEN_POINTS + 1 },
    (_, index) => from + ((to - from) * index) / EVEN_POINTS,
  );
  const close = mixture.means.flatMap((mean, index) =>
    DEVIATIONS.map((z) => mean + z * mixture.stdDevs[index]),
  );
  const x = [...new Set([...even, ...close.filter((value) => value > from && value < to)])].sort(
    (a, b) => a - b,
  );
  return { x, y: x.map((value) => mixturePdf(mixture, value)) };
}
