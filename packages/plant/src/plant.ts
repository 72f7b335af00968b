import type { RelayTable } from "./relays/relay-table.js";

/** A load that may be shed. */
export interface PlantLoad {
  readonly name: string;
  readonly maxMw: number;
  /** Its weight on the diagonal of R, in the cost uᵀRu. */
  readonly cost: number;
  /** The size of its feeder blocks, when it is shed in blocks. */
  readonly stepMw?: number;
}

/** An HVDC link. Its input is the change from its schedule; positive supports the frequency. */
export interface PlantLink {
  readonly name: string;
  readonly minMw: number;
  readonly maxMw: number;
  readonly rampMwPerSecond: number;
  /** Its weight on the diagonal of R, in the cost uᵀRu. */
  readonly cost: number;
}

/** What a plant measures and what may be done to it. The same for every scenario. */
export interface PlantDescription {
  readonly name: string;
  readonly nominalHz: number;
  /** The frequency limit that a study drafted for this plant starts from. */
  readonly limitHz: number;
  /** The time between samples. */
  readonly stepSeconds: number;
  /** The length of a scenario, from its first sample. It reaches past the nadir. */
  readonly durationSeconds: number;
  /** The names of the measured bus voltages. */
  readonly voltages: readonly string[];
  readonly loads: readonly PlantLoad[];
  readonly links: readonly PlantLink[];
  /** The time from an order to shed until the load is off. Absent when the plant does not state it. */
  readonly breakerDelaySeconds?: number;
  /** The time from an event to the first decision of staged or coordinated control, where 1 s is too late. */
  readonly actAfterSeconds?: number;
  /** When each scenario's first event strikes, from which criteria count. Default: where the detector finds it. */
  readonly eventSeconds?: number;
  /** The under-frequency relays that the real system has. The plant itself does not run them. */
  readonly relays?: RelayTable;
}

/** One event under one set of conditions. The same scenario and inputs always give the same samples. */
export interface Scenario {
  /** An integer in [0, 2³²), from which the plant draws the event, the conditions and the noise. */
  readonly seed: number;
  /** Conditions that training never saw: factors on every inertia and every governor time constant. */
  readonly shift?: { readonly inertia: number; readonly governorTime: number };
}

/** The inputs that hold until the next call, in the order of the description's `loads` and `links`. */
export interface PlantInputs {
  /** The total shed at each load so far. */
  readonly shedMw: readonly number[];
  readonly linkMw: readonly number[];
}

/** One sample. A controller may read `timeSeconds`, `frequencyHz` and `voltagesPu`; the rest is only for evaluation. */
export interface PlantSample {
  readonly timeSeconds: number;
  readonly frequencyHz: number;
  readonly voltagesPu: readonly number[];
  /** The lowest noise-free frequency since the sample before. */
  readonly trueLowestHz: number;
  /** The highest, for a ceiling. Default: `frequencyHz`. */
  readonly trueHighestHz?: number;
  /** Why the run ended here, such as "lost synchronism". Such a run is unsafe, and has no further samples. */
  readonly collapse?: string;
}

/** A power system that runs one scenario at a time: the built-in grid, or a child process. */
export interface Plant {
  readonly description: PlantDescription;
  /** Abandons any running scenario, starts this one, and gives its sample at time 0. */
  start(scenario: Scenario): PlantSample | Promise<PlantSample>;
  /** Holds the inputs for `steps` samples and gives those samples: fewer only after a collapse. */
  advance(inputs: PlantInputs, steps: number): readonly PlantSample[] | Promise<readonly PlantSample[]>;
  close(): void | Promise<void>;
}
