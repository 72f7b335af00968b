import { InputError } from "@drefc/files";
import { type ConfigurationFrame, NAME_BYTES } from "../frames/configuration.js";
import { cutName } from "../frames/write-configuration.js";

/** A voltage in a data frame: a phasor's magnitude, or an analog value. */
export interface Channel {
  /** Its own name, after that of its station if another station has one like it. */
  readonly name: string;
  readonly station: number;
  readonly list: "phasors" | "analogs";
  readonly index: number;
}

/** The voltage phasors of a stream, or with `analogs` its analog values too. */
export function listChannels({ stations }: ConfigurationFrame, analogs: boolean = false): Channel[] {
  const all = stations.flatMap((each, station): Channel[] => [
    ...each.phasors.flatMap(({ name, kind }, index) =>
      kind === "voltage" ? { name, station, list: "phasors" as const, index } : [],
    ),
    ...each.analogs.map(({ name }, index) => ({ name, station, list: "analogs" as const, index })),
  ]);
  const counts = new Map<string, number>();
  for (const { name } of all) counts.set(simplify(name), (counts.get(simplify(name)) ?? 0) + 1);
  return all
    .filter(({ list }) => analogs || list === "phasors")
    .map((channel) => {
      if (counts.get(simplify(channel.name)) === 1) return channel;
      const { name, id } = stations[channel.station];
      const twins = stations.filter((other) => other.name === name).length > 1;
      return { ...channel, name: `${twins ? id : name}/${channel.name}` };
    });
}

/** The station with this name or id. */
export function findStation({ stations }: ConfigurationFrame, wanted: string): number {
  const choices = stations.map(({ name, id }) => ({ name: `${name} (${id})`, aliases: [name, String(id)] }));
  return choose(choices, wanted, "station", "Give its id");
}

/** The channel called `NAME` or `STATION/NAME`. A unit at the end, as in a recorded column, is ignored. */
export function findChannel(configuration: ConfigurationFrame, wanted: string): Channel {
  const channels = listChannels(configuration, true);
  const choices = channels.map(({ name, station, list, index }) => {
    const owner = configuration.stations[station];
    const own = owner[list][index].name;
    return { name, aliases: [own, `${owner.name}/${own}`, `${owner.id}/${own}`] };
  });
  return channels[choose(choices, wanted, "voltage", "Give it as STATION/NAME")];
}

function choose(
  choices: readonly { name: string; aliases: string[] }[],
  wanted: string,
  noun: string,
  remedy: string,
): number {
  const forms = [
    wanted,
    wanted.replace(/_(pu|k?v)$/i, ""),
    Buffer.from(cutName(wanted, NAME_BYTES)).toString(),
  ];
  for (const form of forms.map(simplify)) {
    const found = choices.flatMap(({ aliases }, index) =>
      aliases.some((alias) => simplify(alias) === form) ? index : [],
    );
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new InputError(`The stream has ${found.length} ${noun}s called "${wanted}". ${remedy}.`);
  }
  const names = choices.slice(0, 40).map(({ name }) => `"${name}"`);
  const offer =
    names.length > 0
      ? `Choose from ${names.join(", ")}${choices.length > 40 ? " and more" : ""}`
      : "It has none";
  throw new InputError(`The stream has no ${noun} called "${wanted}". ${offer}.`);
}

function simplify(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, " ");
}
