import type { ScalarMixture } from "@drefc/icdf";
import { ComponentMove, type Jump } from "./component-move.js";
import { findRoot, type Slope } from "./find-root.js";

/**
 * Moves a mixture's components so as to put the most probability beyond a threshold for the least MW2².
 *
 * At the optimum every component pays the same price for its last bit of tail, so the search is for that
 * price: the reciprocal of the dual variable λ. Either it lies between two jumps, where Newton's method finds it,
 * or on a jump, where one component splits in two.
 *
 * Lengths are measured from `origin` in units of `unit`, so that nothing depends on the caller's units.
 */
export class Adversary {
  /** P(X > threshold) before any move. */
  restingTail = 0.5;
  /** Totals over the components, for the moves last made. */
  gain = 0.5;
  cost = 0.5;
  shift = 0.5;
  logPrice = NaN;
  readonly unit: number;

  private gainSlope = 0.5;
  private jumps: Jump[] = [];
  private split: { component: ComponentMove; share: number } | undefined;
  private readonly components: ComponentMove[];

  constructor(
    { weights, means, stdDevs }: ScalarMixture,
    private readonly origin: number,
    gamma: number,
  ) {
    let extent = 0;
    for (let index = 0; index < weights.length; index++)
      extent = Math.max(extent, Math.abs(means[index] - origin), stdDevs[index]);
    // The radius, so that the budget is 1. One too small to square against the mixture is rounded up.
    const unit = Math.max(Math.sqrt(gamma), 1e-100 * extent);
    this.unit = unit;
    this.components = weights.map(
      (weight, index) => new ComponentMove(weight, (means[index] - origin) / unit, stdDevs[index] / unit),
    );
  }

  /** Sets the threshold. */
  aim(threshold: number): void {
    this.jumps = [];
    this.restingTail = 0;
    for (const component of this.components) {
      component.aim(threshold, this.jumps);
      this.restingTail += component.weight * component.restingTail;
    }
    this.jumps.sort((a, b) => a.logPrice - b.logPrice);
  }

  /** Makes the best moves whose total gain in tail, or total cost, is `amount`. */
  spend(total: "gain" | "cost", amount: number, tolerance: number): void {
    const { jumps } = this;
    const guess = Number.isNaN(this.logPrice) ? 1 - Math.log(this.restingTail + 1e-30) : this.logPrice;
    this.split = undefined;
    if (amount <= 0) return this.respond(0, -700, tolerance);

    // Bisect for the number of jumps taken in full. It is mostly 0, so that is tried first.
    let taken = 0;
    for (let beyond = jumps.length, probe = 0; taken < beyond; probe = (taken + beyond) >> 1) {
      const jump = jumps[probe];
      this.respond(probe, jump.logPrice, tolerance);
      const size = total === "gain" ? jump.gain : jump.gain * Math.exp(jump.logPrice);
      const left = amount - this[total];
      if (left < 0) beyond = probe;
      else if (left > size) taken = probe + 1;
      else return this.splitAt(jump, size > 0 ? left / size : 1, tolerance);
    }
    if (taken === jumps.length && total === "cost") {
      this.respond(taken, 700, tolerance);
      if (this.cost <= amount) return;
    }

    const equation = (logPrice: number, slope: Slope): number => {
      this.respond(taken, logPrice, tolerance);
      slope.value = (this.gainSlope * (total === "gain" ? 1 : Math.exp(logPrice))) / this[total];
      return Math.log(this[total] / amount);
    };
    const low = taken > 0 ? jumps[taken - 1].logPrice : -Infinity;
    const high = taken < jumps.length ? jumps[taken].logPrice : Infinity;
    findRoot(equation, Math.min(guess, high - 0.01), low, high, tolerance);
  }

  /** The mixture after the moves last made, in the caller's units, with collapsed mass at `point`. */
  moved(point: number): ScalarMixture {
    const mixture = { weights: [] as number[], means: [] as number[], stdDevs: [] as number[] };
    const add = (part: ComponentMove, share: number): void => {
      if (share <= 0) return;
      mixture.weights.push(part.weight * share);
      mixture.means.push(part.collapsed ? point : this.origin + (part.mean + part.shift) * this.unit);
      mixture.stdDevs.push(Math.max(part.stdDev + part.widening, 0) * this.unit);
    };
    for (const component of this.components) {
      const share = component === this.split?.component ? this.split.share : 0;
      add(component, 1 - share);
      if (share === 0) continue;
      component.stage++;
      component.respond(this.logPrice, 1e-9);
      add(component, share);
    }
    return mixture;
  }

  private respond(taken: number, logPrice: number, tolerance: number): void {
    for (const component of this.components) component.stage = 0;
    for (let index = 0; index < taken; index++) this.jumps[index].component.stage++;
    this.logPrice = logPrice;
    this.gain = this.gainSlope = this.cost = this.shift = 0;
    for (const component of this.components) {
      component.respond(logPrice, tolerance);
      this.gain += component.weight * component.gain;
      this.gainSlope += component.weight * component.gainSlope;
      this.cost += component.weight * component.cost;
      this.shift += component.weight * component.shift;
    }
  }

  private splitAt({ component, logPrice, gain }: Jump, share: number, tolerance: number): void {
    component.stage++;
    component.respond(logPrice, tolerance);
    const shiftAfter = component.shift;
    component.stage--;
    component.respond(logPrice, tolerance);
    this.gain += share * gain;
    this.cost += share * gain * Math.exp(logPrice);
    this.shift += share * component.weight * (shiftAfter - component.shift);
    this.split = { component, share };
  }
}
