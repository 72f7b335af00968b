import { clamp } from "../dynamics/clamp.js";

// Blocks are classes, with their numbers in fields, so that the compiler inlines them into each model.

/** The time constant of a block that must have a state, as in a loop, when its own is zero. */
export const SHORTEST_SECONDS = 0.005;
/** How quickly a state follows a limit that moves, in 1/s. */
const LIMIT_RATE = 25;

/** The states being evaluated, and their rates. */
export interface Frame {
  state: Float64Array;
  rates: Float64Array;
  /** For each state, the limits on its rate. The integrator keeps to them, since `rates` may pass them. */
  readonly falls: number[];
  readonly rises: number[];
}

/** 1/s. */
export class Integrator {
  constructor(
    private readonly frame: Frame,
    private readonly at: number,
  ) {}

  get output(): number {
    return this.frame.state[this.at];
  }

  /** Sets the rate, and gives the output. */
  pass(rate: number): number {
    this.frame.rates[this.at] = rate;
    return this.frame.state[this.at];
  }

  /** The same, between limits that move. It does not wind up. */
  passWithin(rate: number, low: number, high: number): number {
    const { output } = this;
    this.frame.rates[this.at] = clamp(rate, (low - output) * LIMIT_RATE, (high - output) * LIMIT_RATE);
    return clamp(output, low, high);
  }
}

/** 1/(1 + Ts). With no state, at T = 0, it only limits its input. */
export class Lag {
  constructor(
    private readonly frame: Frame,
    private readonly at: number,
    private readonly rate: number,
    private readonly low: number,
    private readonly high: number,
  ) {}

  /** Only for a lag that has a state. */
  get output(): number {
    return this.frame.state[this.at];
  }

  /** Takes the input, and gives the output. */
  pass(input: number): number {
    if (this.at < 0) return clamp(input, this.low, this.high);
    const output = this.frame.state[this.at];
    this.frame.rates[this.at] = (input - output) * this.rate;
    return output;
  }

  /** The same, moving no faster than `fall` and `rise`. Only for a servo. */
  passAtMost(input: number, fall: number, rise: number): number {
    this.frame.falls[this.at] = fall;
    this.frame.rises[this.at] = rise;
    return this.pass(input);
  }

  /** The same, between limits that move. It does not wind up. */
  passWithin(input: number, low: number, high: number): number {
    if (this.at < 0) return clamp(input, low, high);
    const { output } = this;
    const pull = this.rate > LIMIT_RATE ? this.rate : LIMIT_RATE;
    this.frame.rates[this.at] = clamp(
      (input - output) * this.rate,
      (low - output) * pull,
      (high - output) * pull,
    );
    return clamp(output, low, high);
  }
}

/** A share of the input, and a share of the input through a lag: a lead-lag or a washout. */
export class Blend {
  constructor(
    private readonly frame: Frame,
    private readonly at: number,
    private readonly rate: number,
    private readonly direct: number,
    private readonly lagged: number,
  ) {}

  /** Takes the input, and gives the output. */
  pass(input: number): number {
    if (this.at < 0) return this.direct * input;
    const state = this.frame.state[this.at];
    this.frame.rates[this.at] = (input - state) * this.rate;
    return this.direct * input + this.lagged * state;
  }
}
