import type { Frame } from "../blocks.js";
import type { States } from "../states.js";

type Reactances = readonly [synchronous: number, transient: number, subtransient: number, leakage: number];
type OpenCircuitSeconds = readonly [transient: number, subtransient: number];

/** One axis of a rotor, with a transient and a damper winding. Its current is positive when it weakens the flux. */
export class RotorAxis {
  private readonly frame: Frame;
  private readonly at: number;
  private readonly share: number;
  private readonly gap: number;
  private readonly leakageGap: number;
  private readonly coupling: number;
  private readonly transientRate: number;
  private readonly damperRate: number;

  /** Starts at rest, with this subtransient flux and current. */
  constructor(
    reactances: Reactances,
    seconds: OpenCircuitSeconds,
    flux: number,
    current: number,
    states: States,
  ) {
    const [synchronous, transient, subtransient, leakage] = reactances;
    this.gap = synchronous - transient;
    this.leakageGap = transient - leakage;
    this.share = (subtransient - leakage) / this.leakageGap;
    this.coupling = ((1 - this.share) * this.gap) / this.leakageGap;
    this.transientRate = 1 / seconds[0];
    this.damperRate = 1 / seconds[1];
    const emf = flux + (transient - subtransient) * current;
    this.frame = states.frame;
    this.at = states.add(emf);
    states.add(emf - this.leakageGap * current);
  }

  /** E′. */
  get transientEmf(): number {
    return this.frame.state[this.at];
  }

  /** ψ″. */
  get flux(): number {
    const damper = this.frame.state[this.at + 1];
    return damper + this.share * (this.frame.state[this.at] - damper);
  }

  /** Writes the rate of the damper's flux, and gives the current of the transient winding without saturation. */
  react(current: number): number {
    const emf = this.frame.state[this.at];
    const damper = emf - this.frame.state[this.at + 1] - this.leakageGap * current;
    this.frame.rates[this.at + 1] = damper * this.damperRate;
    return emf + this.gap * current + this.coupling * damper;
  }

  /** Writes the rate of E′, from the voltage on its winding less the winding's current. */
  drive(excess: number): void {
    this.frame.rates[this.at] = excess * this.transientRate;
  }
}
