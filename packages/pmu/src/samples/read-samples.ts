import { InputError, isInputError } from "@drefc/files";
import type { ConfigurationFrame } from "../frames/configuration.js";
import type { DataFrame, Measurement } from "../frames/data.js";
import { findQualityFault } from "../frames/status.js";
import type { PmuEvent, PmuNotice } from "../link/session.js";
import { type Channel, findChannel, findStation, listChannels } from "./find-channel.js";
import { createPerUnit, type PerUnit } from "./per-unit.js";

/** An integer phasor of fewer counts is under 1 % of its range: dead, even if the bus has never been seen alive. */
const LEAST_COUNTS = 200;

/** A voltage to read. */
interface VoltageChoice {
  /** `NAME` or `STATION/NAME`, in either case. */
  readonly name: string;
  /** The magnitude that is 1 pu. Default: 1 if the channel starts under 2, or else its first level ÷ `usualPu`. */
  readonly baseVolts?: number;
  /** Default: 1. */
  readonly usualPu?: number;
}

/** Which channels make a sample. */
export interface ChannelChoice {
  /** The name or id of the station whose frequency is read. Default: the first. */
  readonly station?: string;
  /** Default: every voltage phasor of the first configuration. */
  readonly voltages?: readonly VoltageChoice[];
  /** When every voltage of that station is under this, its frequency is not believed. Default: 0.5. */
  readonly deadVoltagePu?: number;
  /** Refuse a station of another nominal frequency. */
  readonly nominalHz?: number;
}

/** A measurement whose frequency is good. A voltage that is not is NaN. */
export interface PmuSample {
  readonly type: "sample";
  /** Since 1970. */
  readonly timeSeconds: number;
  readonly frequencyHz: number;
  readonly voltagesPu: readonly number[];
  /** The same voltages as they were sent, and the names of their channels. */
  readonly magnitudes: readonly number[];
  readonly names: readonly string[];
}

/**
 * The good samples among a client's events, and notices of the rest. Channels are found by name in each new
 * configuration.
 *
 * @throws InputError when the first configuration lacks a channel. In a later one, that gives notices.
 * @example
 * for await (const item of readSamples(connectPmu({ url, id }), { voltages: [{ name: "VA" }] })) console.log(item);
 */
export async function* readSamples(
  events: AsyncIterable<PmuEvent> | Iterable<PmuEvent>,
  choice: ChannelChoice = {},
): AsyncGenerator<PmuSample | PmuNotice, void> {
  let reader: SampleReader | undefined;
  for await (const event of events) {
    if (event.type === "notice") yield event;
    else if (event.type === "configuration")
      yield* (reader ??= createSampleReader(event, choice)).configure(event);
    else if (event.type === "data" && reader) yield* reader.read(event);
  }
}

interface SampleReader {
  configure(configuration: ConfigurationFrame): PmuNotice[];
  read(frame: DataFrame): (PmuSample | PmuNotice)[];
}

const notice = (kind: PmuNotice["kind"], message: string): PmuNotice => ({ type: "notice", kind, message });

function createSampleReader(first: ConfigurationFrame, choice: ChannelChoice): SampleReader {
  const { deadVoltagePu = 0.5, nominalHz } = choice;
  if (first.stations.length === 0)
    throw new InputError("The stream has no station. Check the PMU's settings.");
  const source = first.stations[choice.station === undefined ? 0 : findStation(first, choice.station)];
  if (nominalHz !== undefined && source.nominalHz !== nominalHz) {
    throw new InputError(
      `Station "${source.name}" measures a ${source.nominalHz} Hz system, and ${nominalHz} Hz is needed. Choose another.`,
    );
  }
  const chosen = choice.voltages?.map(({ name }) => findChannel(first, name)) ?? listChannels(first);
  const names = chosen.map(({ name }) => name);
  const scales = chosen.map((_, index) =>
    createPerUnit(choice.voltages?.[index].baseVolts, choice.voltages?.[index].usualPu),
  );
  const busScales = new Map<string, PerUnit>();

  let configuration = first;
  let station: number | undefined;
  let channels: (Channel | undefined)[] = chosen;
  /** The voltage phasors of the frequency's station, chosen or not. */
  let bus: { readonly index: number; readonly scale: PerUnit; readonly leastVolts: number }[] = [];

  function configure(next: ConfigurationFrame): PmuNotice[] {
    const notices: PmuNotice[] = [];
    const attempt = <Found>(find: () => Found): Found | undefined => {
      try {
        return find();
      } catch (error) {
        if (!isInputError(error)) throw error;
        return void notices.push(notice("channel", error.message));
      }
    };
    const same = (a: number): boolean =>
      next.stations[a].name === source.name && next.stations[a].id === source.id;
    configuration = next;
    if (next === first && next.stations.length > 1 && choice.station === undefined) {
      notices.push(
        notice(
          "channel",
          `The stream has ${next.stations.length} stations. The frequency is that of the first, "${source.name}".`,
        ),
      );
    }
    station =
      [...next.stations.keys()].find(same) ?? attempt(() => findStation(next, choice.station ?? source.name));
    if (next !== first) {
      channels = chosen.map(({ name, station: owner, list, index }) => {
        const { id, [list]: all } = first.stations[owner];
        const stays = next.stations.filter((each) => each.id === id).length === 1;
        return attempt(() => findChannel(next, stays ? `${id}/${all[index].name}` : name));
      });
    }
    const { phasors = [], format } = station === undefined ? {} : next.stations[station];
    bus = phasors.flatMap(({ name, kind, component, scale: voltsPerCount }, index) => {
      if (kind !== "voltage" || component === "zero" || component === "negative") return [];
      const given = channels.findIndex(
        (each) => each?.list === "phasors" && each.station === station && each.index === index,
      );
      const scale = busScales.get(name) ?? createPerUnit(choice.voltages?.[given]?.baseVolts);
      busScales.set(name, scale);
      return { index, scale, leastVolts: format?.floatPhasors ? 0 : LEAST_COUNTS * voltsPerCount };
    });
    return notices;
  }

  function isDead({ phasors }: Measurement): boolean {
    const levels = bus
      .filter(({ index }) => !Number.isNaN(phasors[index].magnitude))
      .map(({ index, scale, leastVolts }) =>
        scale(phasors[index].magnitude < leastVolts ? 0 : phasors[index].magnitude),
      );
    // The largest phasors represent the bus: a negative or zero sequence is small when all is well.
    const leastBase = Math.max(...levels.map(({ baseVolts }) => baseVolts)) / 10;
    return (
      levels.length > 0 && levels.every(({ pu, baseVolts }) => pu < deadVoltagePu || baseVolts < leastBase)
    );
  }

  function read(frame: DataFrame): (PmuSample | PmuNotice)[] {
    if (station === undefined)
      return [notice("channel", `Dropped a frame without station "${source.name}".`)];
    const timeSeconds = frame.second + frame.fraction / configuration.timeBase;
    const measured = frame.measurements[station];
    const drop = (kind: PmuNotice["kind"], reason: string): PmuNotice[] => [
      notice(kind, `Dropped the frame of station "${source.name}" at ${timeSeconds} s: ${reason}.`),
    ];
    const fault = findQualityFault(frame, measured);
    if (fault) return drop(fault.kind, fault.reason);
    if (frame.fraction > configuration.timeBase) return drop("invalid", "its fraction is more than a second");
    if (!Number.isFinite(measured.frequencyHz)) return drop("invalid", "its frequency is absent");
    if (isDead(measured)) {
      return drop(
        "dead-bus",
        `its bus is under ${deadVoltagePu} pu, so ${measured.frequencyHz} Hz means nothing`,
      );
    }
    const magnitudes = channels.map((channel) => {
      const owner = channel && frame.measurements[channel.station];
      if (!owner || findQualityFault(frame, owner)) return NaN;
      return channel.list === "phasors"
        ? owner.phasors[channel.index].magnitude
        : owner.analogs[channel.index];
    });
    const voltagesPu = magnitudes.map((volts, index) => scales[index](volts).pu);
    return [
      { type: "sample", timeSeconds, frequencyHz: measured.frequencyHz, voltagesPu, magnitudes, names },
    ];
  }

  return { configure, read };
}
