/** The curve S(x) = B(x − A)²/x through two points. It is zero throughout when they give no rising curve. */
export class Saturation {
  private readonly knee: number;
  private readonly scale: number;

  constructor(x1: number, s1: number, x2: number, s2: number) {
    if (x1 > x2) [x1, s1, x2, s2] = [x2, s2, x1, s1];
    const ratio = Math.sqrt((s1 * x1) / (s2 * x2));
    const rises = x1 > 0 && x1 < x2 && s2 > 0 && ratio < 1;
    this.knee = rises ? (x1 - ratio * x2) / (1 - ratio) : Infinity;
    this.scale = rises ? (s2 * x2) / (x2 - this.knee) ** 2 : 0;
  }

  at(x: number): number {
    const excess = x - this.knee;
    return excess > 0 && x > 0 ? (this.scale * excess * excess) / x : 0;
  }
}
