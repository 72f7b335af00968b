import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@drefc/files";
import type { ConfigurationFrame } from "../frames/configuration.js";
import type { DataFrame } from "../frames/data.js";
import type { Listener } from "../link/listener.js";
import { servePmu } from "../link/serve-pmu.js";

const TIME_BASE = 1_000_000;

/** A series to play as one station. */
export interface Playback {
  /** As for `servePmu`. */
  readonly url?: string;
  /** Default: 1. */
  readonly id?: number;
  readonly name: string;
  readonly nominalHz: number;
  readonly stepSeconds: number;
  /** The names of the voltages. */
  readonly voltages: readonly string[];
  readonly samples: readonly { readonly frequencyHz: number; readonly voltagesPu: readonly number[] }[];
  /** How many times as fast as real time. Default: 1. */
  readonly speed?: number;
}

/**
 * Plays a series to each client from its start, stamped from the present second, and then drops the client.
 * The voltages go as float phasors in per unit, at an angle of 0.
 */
export async function serveSamples(playback: Playback): Promise<Listener> {
  const { url, id = 1, name, nominalHz, stepSeconds, samples, speed = 1 } = playback;
  if (!(speed > 0)) throw new InputError(`speed is ${speed}. Give a number above 0.`);
  const format = { polar: true, floatPhasors: true, floatAnalogs: true, floatFrequency: true };
  const phasors = playback.voltages.map((voltage) => ({ name: voltage, kind: "voltage" as const, scale: 1 }));
  const head = { id, second: Math.floor(Date.now() / 1000), fraction: 0, timeQuality: 0 };
  const configuration: ConfigurationFrame = {
    type: "configuration",
    ...head,
    level: 2,
    timeBase: TIME_BASE,
    dataRate: stepSeconds <= 1 ? Math.round(1 / stepSeconds) : -Math.round(stepSeconds),
    stations: [{ name, id, nominalHz, format, phasors, analogs: [], digitals: [], changeCount: 0 }],
  };

  async function* frames(signal: AbortSignal): AsyncGenerator<DataFrame> {
    const [startSecond, startMs] = [Math.floor(Date.now() / 1000), performance.now()];
    for (const [index, { frequencyHz, voltagesPu }] of samples.entries()) {
      const waitMs = startMs + (1000 * index * stepSeconds) / speed - performance.now();
      if (waitMs > 0) await sleep(waitMs, undefined, { signal });
      const counts = Math.round(index * stepSeconds * TIME_BASE);
      const measurement = {
        status: 0,
        frequencyHz,
        rateHzPerSecond: (frequencyHz - samples[Math.max(0, index - 1)].frequencyHz) / stepSeconds,
        phasors: voltagesPu.map((magnitude) => ({ magnitude, angleRadians: 0 })),
        analogs: [],
        digitals: [],
      };
      const time = { second: startSecond + Math.floor(counts / TIME_BASE), fraction: counts % TIME_BASE };
      yield { type: "data", ...head, ...time, measurements: [measurement] };
    }
  }

  return servePmu({ url, configuration, header: `${name}: simulated, with voltages in per unit.`, frames });
}
