import type { RecordedEvent, Study } from "@drefc/study";
import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";

const [FREQUENCY_NOISE_HZ, VOLTAGE_NOISE_PU] = [0.001, 0.0005];
/** The roughness that set points must have, as a share of their size. */
const INPUT_NOISE_SHARE = 0.01;
/** A signal with this share of the wanted noise is left as it is. */
const ENOUGH_SHARE = 0.7;
const MEASURED_EVENTS = 50;

type Series = readonly (readonly number[])[];

/**
 * Adds noise to recordings that are cleaner than a meter, and roughens set points that are
 * perfectly smooth. A model fitted to exact curves depends on differences in their last digits, and fails on
 * the first measurement or move that is not as smooth.
 *
 * @param loadCount How many of the first inputs are shed loads, which move only in steps and stay as they are.
 */
export function withMeterNoise(
  events: readonly RecordedEvent[],
  { regulation = {}, seed }: Study,
  loadCount: number = 0,
): readonly RecordedEvent[] {
  const { frequencyNoiseHz = FREQUENCY_NOISE_HZ, voltageNoisePu = VOLTAGE_NOISE_PU } = regulation;
  const stride = Math.ceil(events.length / MEASURED_EVENTS);
  const measured = events.filter((_, index) => index % stride === 0);
  const channelsOf = (key: "voltagesPu" | "inputsMw"): Series[] =>
    events[0][key][0].map((_, channel) => measured.map((event) => event[key].map((row) => row[channel])));

  const lackingHz = lacking(usualNoise(measured.map(({ frequencyHz }) => frequencyHz)), frequencyNoiseHz);
  const lackingPu = channelsOf("voltagesPu").map((series) => lacking(usualNoise(series), voltageNoisePu));
  // A few steps are roughness enough for a set point, so its mean square counts and not its median.
  const lackingMw = channelsOf("inputsMw").map((series, input) =>
    input < loadCount
      ? 0
      : lacking(rootMeanSquare(roughness(series)), INPUT_NOISE_SHARE * rootMeanSquare(series.flat())),
  );
  if ([lackingHz, ...lackingPu, ...lackingMw].every((deviation) => deviation === 0)) return events;

  const normal = randomNormal.source(new XSadd(seed >>> 0).random)();
  const addTo = (rows: Series, deviations: readonly number[]): number[][] =>
    rows.map((row) => row.map((value, channel) => value + deviations[channel] * normal()));
  return events.map((event) => ({
    ...event,
    frequencyHz: event.frequencyHz.map((hz) => hz + lackingHz * normal()),
    voltagesPu: addTo(event.voltagesPu, lackingPu),
    inputsMw: addTo(event.inputsMw, lackingMw),
  }));
}

function lacking(found: number, wanted: number): number {
  return found < ENOUGH_SHARE * wanted ? Math.sqrt(wanted ** 2 - found ** 2) : 0;
}

/** The sizes of the third differences, which remove a smooth signal, scaled to keep white noise's deviation. */
function roughness(series: Series): number[] {
  return series.flatMap((x) =>
    x.slice(3).map((last, i) => Math.abs(last - 3 * x[i + 2] + 3 * x[i + 1] - x[i]) / Math.sqrt(20)),
  );
}

/** The deviation of a signal's noise, from the median, which ignores its few jumps. */
function usualNoise(series: Series): number {
  const sizes = Float64Array.from(roughness(series)).sort();
  return sizes[sizes.length >> 1] / 0.6745;
}

function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}
