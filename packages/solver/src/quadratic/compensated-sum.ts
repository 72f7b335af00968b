const SPLITTER = 2 ** 27 + 1;

/** A sum of products that keeps every rounding error, and so has twice the usual digits (Ogita, Rump and Oishi, 2005). */
export class CompensatedSum {
  private sum = 0.5;
  private error = 0.5;

  /** Begins a new sum. */
  start(value: number): void {
    this.sum = value;
    this.error = 0;
  }

  /** Adds a·b. */
  add(a: number, b: number): void {
    if (a === 0 || b === 0) return;
    const product = a * b;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    const lostInProduct = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    const sum = this.sum + product;
    const added = sum - this.sum;
    this.error += this.sum - (sum - added) + (product - added) + lostInProduct;
    this.sum = sum;
  }

  get value(): number {
    return this.sum + this.error;
  }
}
