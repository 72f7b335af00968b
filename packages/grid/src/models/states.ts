import { Blend, type Frame, Integrator, Lag, SHORTEST_SECONDS } from "./blocks.js";

/** An initial state may pass its limit by this much through rounding alone. */
const ROUNDING_PU = 1e-3;

/** The lowest and the highest value of a signal. */
export type Limits = readonly [low: number, high: number];

const UNLIMITED: Limits = [-Infinity, Infinity];

/**
 * Makes the blocks of models, and gives each its place in the state vector. Every block starts at rest, and its
 * limits widen to admit that. The integrator keeps states within their limits, so they do not wind up.
 */
export class States {
  readonly frame: Frame = { state: new Float64Array(), rates: new Float64Array(), falls: [], rises: [] };
  readonly resting: number[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  /** For each state, whether it belongs to an exciter or a stabiliser, whose errors the field winding smooths. */
  readonly smoothed: boolean[] = [];
  /** The places of the servos, whose rates may be limited. */
  readonly servos: number[] = [];
  /** How many limits had to widen. */
  widened = 0;

  /** The limits, widened to admit `rest`. */
  admit(rest: number, [low, high]: Limits): Limits {
    if (rest < low - ROUNDING_PU || rest > high + ROUNDING_PU) this.widened++;
    return [Math.min(low, rest), Math.max(high, rest)];
  }

  /** Adds a state, and gives its place. */
  add(rest: number, limits: Limits = UNLIMITED): number {
    const [low, high] = this.admit(rest, limits);
    this.frame.falls.push(-Infinity);
    this.frame.rises.push(Infinity);
    this.lows.push(low);
    this.highs.push(high);
    return this.resting.push(rest) - 1;
  }

  /** 1/s. */
  integrator(rest: number, limits?: Limits): Integrator {
    return new Integrator(this.frame, this.add(rest, limits));
  }

  /** 1/(1 + Ts). */
  lag(seconds: number, rest: number, limits: Limits = UNLIMITED): Lag {
    const [low, high] = this.admit(rest, limits);
    return new Lag(this.frame, seconds > 0 ? this.add(rest, [low, high]) : -1, 1 / seconds, low, high);
  }

  /** A lag that has a state even at T = 0, so that its output can be read before its input is known, and its rate limited. */
  servo(seconds: number, rest: number, limits?: Limits): Lag {
    this.servos.push(this.resting.length);
    return this.lag(seconds || SHORTEST_SECONDS, rest, limits);
  }

  /** (1 + lead·s)/(1 + lag·s). It is bypassed when the lag is zero. */
  leadLag(lead: number, lag: number, rest: number): Blend {
    if (lag === 0 || lead === lag) return new Blend(this.frame, -1, 0, 1, 0);
    return new Blend(this.frame, this.add(rest), 1 / lag, lead / lag, 1 - lead / lag);
  }

  /** gain·s/(1 + Ts), of an input that rests at `rest`. It gives nothing when T is zero. */
  washout(gain: number, seconds: number, rest: number): Blend {
    if (gain === 0 || seconds === 0) return new Blend(this.frame, -1, 0, 0, 0);
    return new Blend(this.frame, this.add(rest), 1 / seconds, gain / seconds, -gain / seconds);
  }
}
