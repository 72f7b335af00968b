import { normalPdf, normalSurvival } from "@drefc/icdf";
import { findRoot, type Slope } from "./find-root.js";
import { costAt, logPriceAt, SATURATED, tailFrontier, type Arc } from "./tail-frontier.js";

/** A price at which a component jumps to its next stage, and the tail that the mixture gains by it. */
export interface Jump {
  readonly component: ComponentMove;
  readonly logPrice: number;
  readonly gain: number;
}

/** Beyond this score a component gains under 1e-30 of tail by anything but a collapse. */
const OUT_OF_REACH = 12;
const NO_ARCS: readonly Arc[] = [];

/**
 * One component's best move at a given price of tail probability. It is a class with reused fields because
 * a margin asks for some fifty moves, and a regulator for dozens of margins in each tick.
 */
export class ComponentMove {
  /** The arc of the frontier that the component is on; past the last one it has collapsed. */
  stage = 0;
  /** The tail beyond the threshold before any move. */
  restingTail = 0.5;
  /** Tail gained by the last move, and its derivative in ln price. */
  gain = 0.5;
  gainSlope = 0.5;
  /** W2² of the last move, and the changes in mean and width that make it up. */
  cost = 0.5;
  shift = 0.5;
  widening = 0.5;

  private distance = 0.5;
  private score = 0.5;
  private arcs = NO_ARCS;
  private logDrop = NaN;
  private relativeLogPrice = NaN;
  private readonly slope: Slope = { value: 0.5 };
  private readonly logVariance: number;
  private readonly mismatch = (logDrop: number, slope: Slope): number =>
    logPriceAt(this.score, Math.exp(logDrop), slope) - this.relativeLogPrice;

  constructor(
    readonly weight: number,
    readonly mean: number,
    readonly stdDev: number,
  ) {
    this.logVariance = 2 * Math.log(stdDev);
  }

  /** Whether the last move put the component on the threshold. */
  get collapsed(): boolean {
    return this.stage >= Math.max(this.arcs.length, 1);
  }

  /** Sets the threshold, and adds this component's jumps to the list. */
  aim(threshold: number, jumps: Jump[]): void {
    this.distance = threshold - this.mean;
    // A point mass on the threshold passes it at no cost.
    this.score = this.distance === 0 && this.stdDev === 0 ? -Infinity : this.distance / this.stdDev;
    this.restingTail = normalSurvival(this.score);
    this.arcs = this.score > -SATURATED && this.score < OUT_OF_REACH ? tailFrontier(this.score) : NO_ARCS;
    if (this.score >= OUT_OF_REACH)
      jumps.push({
        component: this,
        logPrice: 2 * Math.log(Math.hypot(this.distance, this.stdDev)),
        gain: this.weight,
      });
    for (const { lastLogPrice, chordGain } of this.arcs)
      if (chordGain > 0)
        jumps.push({
          component: this,
          logPrice: lastLogPrice + this.logVariance,
          gain: this.weight * chordGain,
        });
  }

  /** Makes the best move within the current stage. */
  respond(logPrice: number, tolerance: number): void {
    if (this.stage < this.arcs.length)
      return this.slide(this.arcs[this.stage], logPrice - this.logVariance, tolerance);
    const share = this.collapsed ? 1 : 0;
    this.gain = share * (1 - this.restingTail);
    this.gainSlope = 0;
    this.shift = share * this.distance;
    this.widening = -share * this.stdDev;
    this.cost = this.shift ** 2 + this.widening ** 2;
  }

  private slide(arc: Arc, relativeLogPrice: number, tolerance: number): void {
    const { score, stdDev } = this;
    // The last move predicts this one; the first time, the price is taken as proportional to the drop.
    const guess = Number.isNaN(this.logDrop)
      ? relativeLogPrice + Math.log(((1 + score * score) * normalPdf(score)) / 2)
      : this.logDrop + (relativeLogPrice - this.relativeLogPrice) / Math.max(this.slope.value, 0.5);
    this.relativeLogPrice = relativeLogPrice;
    const atEnd = relativeLogPrice >= arc.lastLogPrice - 1e-13;
    if (atEnd) this.logDrop = arc.lastLogDrop;
    else if (relativeLogPrice <= arc.firstLogPrice + 1e-13) this.logDrop = arc.firstLogDrop;
    else {
      const start = Math.max(Math.min(guess, arc.lastLogDrop - 1e-3), -700);
      this.logDrop = findRoot(this.mismatch, start, arc.firstLogDrop, arc.lastLogDrop, tolerance);
    }

    const drop = Math.exp(this.logDrop);
    const t = score - drop;
    logPriceAt(score, drop, this.slope);
    this.gain = drop < 1e-5 ? drop * normalPdf(score - drop / 2) : normalSurvival(t) - this.restingTail;
    this.gainSlope = atEnd ? 0 : (normalPdf(t) * drop) / this.slope.value;
    this.cost = stdDev * stdDev * costAt(score, drop);
    this.shift = (stdDev * drop) / (1 + t * t);
    this.widening = t * this.shift;
  }
}
