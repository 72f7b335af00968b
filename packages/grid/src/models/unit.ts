/**
 * The signals that the models of one unit share, in per unit on its rating. Each model reads some and writes
 * others. When a model starts, those that it must hold steady have been set by the models nearer the network.
 */
export class Unit {
  /** The terminal voltage: its magnitude, and its parts on the rotor's axes. */
  voltage = NaN;
  directVoltage = NaN;
  quadratureVoltage = NaN;
  directCurrent = NaN;
  quadratureCurrent = NaN;
  /** At the terminals. */
  activePower = NaN;
  reactivePower = NaN;
  /** The deviations of the rotor's speed and of the bus's frequency. */
  speed = 0;
  busFrequency = 0;
  /** The torque of the stator's currents, and the rotor's D and H. */
  torque = NaN;
  damping = NaN;
  inertiaSeconds = NaN;
  /** Set by a model that reads `busFrequency`, which is otherwise not worked out. */
  needsBusFrequency = false;

  /** From the generator: its voltage behind `reactance`, and the field current. */
  directEmf = NaN;
  quadratureEmf = NaN;
  reactance = NaN;
  fieldCurrent = NaN;
  /** From the exciter, the stabiliser and the governor. */
  fieldVoltage = NaN;
  stabilising = 0;
  mechanicalPower = NaN;

  /** From a converter: the currents in phase with the voltage, and that which supplies reactive power. */
  activeCurrent = NaN;
  reactiveCurrent = NaN;
  /** From its electrical control: the currents that it commands. */
  activeCommand = NaN;
  reactiveCommand = NaN;
  /** From its plant control: the power that it orders, and the reactive power or voltage. */
  activeOrder = NaN;
  reactiveOrder = NaN;

  /** @param headroom The share that its governor may use of the room above its output. */
  constructor(
    readonly ratedMva: number,
    readonly resistance: number = 0,
    readonly headroom: number = 1,
  ) {}

  /** The rate of the speed. As in PSS/E, the turbine gives a power, and the stator takes no account of the speed. */
  get acceleration(): number {
    const driving = (this.mechanicalPower - this.damping * this.speed) / (1 + this.speed);
    return (driving - this.torque) / (2 * this.inertiaSeconds);
  }

  /** A governor's upper limit, lowered to the headroom that the scenario leaves it. */
  ceiling(rest: number, high: number): number {
    return rest + this.headroom * (high - rest);
  }
}
