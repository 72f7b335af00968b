import { InputError } from "@drefc/files";
import type { PmuSource } from "@drefc/pmu";
import type { SavedController } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { positiveOption, seedOption } from "../number-option.js";
import { watchSignals } from "../run/interruption.js";

/** The options that choose a synchrophasor stream and its channels. */
export interface PmuFlags {
  readonly pmu: string;
  readonly id?: number;
  readonly station?: string;
  readonly voltages?: readonly string[];
  readonly baseKv?: readonly number[];
  readonly seconds?: number;
}

const list = (text: string): string[] => text.split(",").flatMap((name) => name.trim() || []);

/** Adds the options of {@link PmuFlags}. `usual` says which voltages are read by default. */
export function addPmuOptions(command: Command, required: boolean, usual: string): Command {
  const address = "an IEEE C37.118.2 stream: tcp://HOST:PORT, udp://HOST:PORT or udp-listen://ADDRESS:PORT";
  return command
    .addOption(new Option("--pmu <url>", address).makeOptionMandatory(required))
    .option("--id <number>", "the stream's IDCODE (default: 1)", seedOption)
    .option("--station <name>", "whose frequency to read, by name or id (default: the first)")
    .option("--voltages <list>", `channels, as NAME or STATION/NAME (default: ${usual})`, list)
    .option("--base-kv <list>", "the magnitude that is 1 pu, for all of them or for each", (text) =>
      list(text).map(positiveOption),
    )
    .option("--seconds <time>", "how long to read (default: until Ctrl-C)", positiveOption);
}

/** The stream that the options mean, for a controller if one is given. Ctrl-C ends it. */
export function toPmuSource(flags: PmuFlags, reading?: SavedController["reading"]): PmuSource {
  const { pmu: url, id = 1, station, baseKv = [], seconds } = flags;
  const wanted = reading?.columns.voltages.map(String);
  const names = flags.voltages ?? wanted;
  if (wanted && names?.length !== wanted.length)
    throw new InputError(
      `The controller reads ${wanted.length} voltages (${wanted.join(", ")}). Give --voltages as many channels, in that order.`,
    );
  if (baseKv.length > 0 && (!names || ![1, names.length].includes(baseKv.length)))
    throw new InputError("Give --base-kv one value, or one for each channel of --voltages.");
  const voltages = names?.map((name, index) => ({
    name,
    baseVolts: 1000 * (baseKv[index] ?? baseKv[0]) || undefined,
    usualPu: reading?.usualVoltagesPu?.[index],
  }));
  const { signal, listen } = watchSignals();
  listen(true);
  return {
    url,
    id,
    station,
    voltages,
    seconds,
    signal,
    nominalHz: reading?.nominalHz,
    deadVoltagePu: reading?.deadVoltagePu,
  };
}
