import { type Equations, type Role, type Values } from "../models/define-model.js";
import type { Frame, Integrator } from "../models/blocks.js";
import { MODELS } from "../models/registry.js";
import type { States } from "../models/states.js";
import type { Unit } from "../models/unit.js";
import type { ModelEntry } from "../format/model-schema.js";
import type { Complex } from "../network/complex.js";

/** The lag through which a bus's frequency is read from its angle. */
const FREQUENCY_FILTER_SECONDS = 0.04;

/** Where a unit is connected, and its steady state there. */
export interface Terminal {
  /** The position of its bus in the reduced network. */
  readonly position: number;
  readonly voltage: Complex;
  /** In MW and Mvar. */
  readonly power: Complex;
}

/** What machines and converters share: the models of one unit, on a stretch of the state vector. */
export class ModelledUnit {
  /** The row of its bus's voltage. */
  readonly row: number;
  readonly firstState: number;
  readonly endState: number;
  /** Whether it starts beyond a limit of one of its models. */
  readonly widened: boolean;
  /** The generator or the converter. */
  readonly source: Equations;
  private readonly controls: readonly Equations[];
  private readonly frame: Frame;
  private readonly angleFilter: Integrator | undefined;
  private readonly restingVoltage: Complex;

  /** Starts the models in the order of their `roles`. */
  constructor(
    readonly signals: Unit,
    { position, voltage, power }: Terminal,
    entries: readonly (ModelEntry & { readonly parameters: Values<string> })[],
    roles: readonly Role[],
    private readonly radiansPerSecond: number,
    states: States,
  ) {
    const widened = states.widened;
    this.row = 2 * position;
    this.frame = states.frame;
    this.firstState = states.resting.length;
    this.restingVoltage = voltage;
    signals.voltage = Math.hypot(voltage.re, voltage.im);
    signals.activePower = power.re / signals.ratedMva;
    signals.reactivePower = power.im / signals.ratedMva;
    const [source, ...controls] = roles.flatMap((role) =>
      entries.flatMap(({ model: name, parameters }) => {
        const model = MODELS.get(name);
        if (model?.role !== role) return [];
        const first = states.resting.length;
        const equations = model.start(parameters, signals, states);
        for (let at = first; at < states.resting.length; at++)
          states.smoothed[at] = role === "exciter" || role === "stabiliser";
        return equations;
      }),
    );
    this.source = source;
    this.controls = controls.reverse();
    this.angleFilter = signals.needsBusFrequency ? states.integrator(0) : undefined;
    this.endState = states.resting.length;
    this.widened = states.widened > widened;
  }

  /** Runs the models, given the voltages and the speed of the frame that they turn with. */
  run(voltages: Float64Array, centre: Float64Array): void {
    const { angleFilter, controls } = this;
    if (angleFilter) {
      const { re, im } = this.restingVoltage;
      const x = voltages[this.row];
      const y = voltages[this.row + 1];
      const rate =
        (Math.atan2(y * re - x * im, x * re + y * im) - angleFilter.output) / FREQUENCY_FILTER_SECONDS;
      angleFilter.pass(rate);
      this.signals.busFrequency = centre[0] + rate / this.radiansPerSecond;
    }
    for (let index = 0; index < controls.length; index++) controls[index].run();
    this.source.run();
  }

  /** Holds its states where they are, once it has tripped. */
  freeze(): void {
    this.frame.rates.fill(0, this.firstState, this.endState);
  }
}
