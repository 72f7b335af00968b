import type { Patience } from "./network-solver.js";
import type { Evaluate, Stepper } from "./runge-kutta.js";

/**
 * The units of an island that have states, which lead the state vector. Angles are measured from the centre of
 * inertia, so phasors stay nearly still however far the frequency falls.
 * Phasors are stored as real and imaginary parts in turn.
 */
export interface Fleet {
  readonly restingState: readonly number[];
  /** An estimate from above of the fastest mode that its stepper must be given steps short enough for, in 1/s. */
  readonly fastestRate: number;
  readonly patience: Patience;
  /** Gives what starts the stepper of a run. The states of links, which decay at these rates, follow the fleet's. */
  prepareStepper(evaluate: Evaluate, linkRates: readonly number[]): () => Stepper;
  /** Connects this share of each unit: zero once it has tripped. */
  connect(shareLeft: (name: string) => number): void;
  /** The conductance and susceptance that the machines add at each of the network's buses. */
  shuntAdmittances(buses: number): Float64Array;
  /** The speed deviation of the centre of inertia or, given the rates, its acceleration. */
  centreSpeed(state: Float64Array): number;
  /** The speed deviation of one machine. */
  speedOf(state: Float64Array, machine: number): number;
  /** Writes the machines' Norton currents at each bus, and takes the converters' off a table of demand. */
  injectCurrents(state: Float64Array, currents: Float64Array, demand: Float64Array): void;
  /** Writes the rates of the state last given to `injectCurrents`. */
  writeRates(state: Float64Array, voltages: Float64Array, rates: Float64Array): void;
  /** Whether two connected rotors have moved half a turn apart. */
  hasSlipped(state: Float64Array): boolean;
}
