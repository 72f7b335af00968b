import { validate } from "@drefc/files";
import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";
import { z } from "zod";
import type { Sample } from "./read-sample.js";

/** What a feed can suffer, and how each is played. */
export const FEED_FAULTS = {
  jitter: "Every stamp is off by a deviation of 5 ms",
  loss: "One sample in twenty is lost",
  gap: "No sample for 0.3 to 0.9 s",
  longGap: "No sample for 1.1 s",
  clockStep: "The clock steps by 0.2 s to an hour, either way",
  spike: "One reading, and one in a hundred others, is off by 0.03 to 3 Hz or 0.01 to 0.5 pu",
  frozen: "Every value sticks for 0.2 to 1 s",
  dip: "A dip of 20 to 60 mHz for 0.3 to 1 s, 1 to 4 s earlier",
} as const;

/** One of the faults. */
export type FeedFault = keyof typeof FEED_FAULTS;

/** Which faults to play, and when. */
export interface FaultyFeedOptions {
  readonly faults: readonly FeedFault[];
  readonly seed: number;
  /** The event's onset. A fault that strikes once starts from half a second before it to a second after. */
  readonly onsetSeconds: number;
  /** Strike again this often. At least 8. Default: once. */
  readonly everySeconds?: number;
}

const optionsSchema = z.object({
  faults: z.array(z.enum(Object.keys(FEED_FAULTS))),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1),
  onsetSeconds: z.number(),
  everySeconds: z.number().min(8).optional(),
});

/** A fault that lasts from one time to another. */
interface Spell {
  readonly from: number;
  readonly to: number;
  /** From −1 to 1. */
  readonly size: number;
}

/**
 * Adds a fault to a clean feed, sample by sample, at the time when it does most harm. It gives nothing for a sample
 * that is lost.
 * The same seed and samples give the same feed.
 *
 * @example
 * const spoil = createFaultyFeed({ faults: ["spike", "gap"], seed: 1, onsetSeconds: 5 });
 * const feed = samples.flatMap((sample) => spoil(sample) ?? []);
 */
export function createFaultyFeed(options: FaultyFeedOptions): (sample: Sample) => Sample | undefined {
  const { faults, seed, everySeconds = Infinity } = validate(optionsSchema, options, "feed faults");
  // A plant may draw its event from the same generator and seed.
  const { random } = new XSadd((seed ^ 0x2545f491) >>> 0);
  const jitter = randomNormal.source(random)(0, 0.005);
  const has = (fault: FeedFault): boolean => faults.includes(fault);
  const between = (least: number, most: number): number => least + (most - least) * random();
  /** Evenly spread in its logarithm, with the sign of `size`. */
  const scale = (size: number, least: number, most: number): number =>
    (size < 0 ? -least : least) * (most / least) ** Math.abs(size);

  let onsetSeconds = options.onsetSeconds;
  let spells = draw();
  let clockSeconds = 0;
  let stuck: Sample | undefined;

  function draw(): Partial<Record<FeedFault, Spell>> {
    const spell = (least: number, most: number, from: number = between(-0.5, 1)): Spell => ({
      from: onsetSeconds + from,
      to: onsetSeconds + from + between(least, most),
      size: between(-1, 1),
    });
    const all = {
      gap: spell(0.3, 0.9),
      longGap: spell(1.1, 1.1),
      clockStep: spell(0, Infinity),
      spike: spell(0, Infinity, between(-0.1, 1)),
      frozen: spell(0.2, 1),
      dip: spell(0.3, 1, between(-4, -1)),
    };
    return Object.fromEntries(Object.entries(all).filter(([fault]) => faults.includes(fault)));
  }

  return (sample) => {
    if (sample.timeSeconds > onsetSeconds + everySeconds - 5) {
      onsetSeconds += everySeconds;
      spells = draw();
    }
    const during = (fault: FeedFault): Spell | undefined => {
      const spell = spells[fault];
      return spell && sample.timeSeconds >= spell.from && sample.timeSeconds < spell.to ? spell : undefined;
    };
    const once = (fault: FeedFault): Spell | undefined => {
      const spell = during(fault);
      if (spell) spells[fault] = undefined;
      return spell;
    };
    let { frequencyHz, voltagesPu } = sample;
    const dip = during("dip");
    if (dip)
      frequencyHz -=
        (0.04 + 0.02 * dip.size) *
        Math.sqrt(Math.sin((Math.PI * (sample.timeSeconds - dip.from)) / (dip.to - dip.from)));
    if (has("spike") && (once("spike") || random() < 0.01)) {
      // Two spikes in three are in the frequency.
      const [size, channel] = [between(-1, 1), Math.floor(3 * voltagesPu.length * random())];
      if (channel < voltagesPu.length)
        voltagesPu = voltagesPu.with(channel, voltagesPu[channel] + scale(size, 0.01, 0.5));
      else frequencyHz += scale(size, 0.03, 3);
    }
    if (!stuck || !during("frozen")) stuck = { timeSeconds: 0, frequencyHz, voltagesPu };
    const step = once("clockStep");
    if (step) clockSeconds += scale(step.size, 0.2, 3600);
    if (during("gap") || during("longGap") || (has("loss") && random() < 0.05)) return undefined;
    return { ...stuck, timeSeconds: sample.timeSeconds + clockSeconds + (has("jitter") ? jitter() : 0) };
  };
}
