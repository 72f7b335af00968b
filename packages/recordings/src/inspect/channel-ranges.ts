import { type Role, roleOf } from "../columns/roles.js";
import type { Selection } from "../signals/selection.js";
import { type Segment, TIME, VALUES } from "../signals/segment.js";
import type { ChannelSummary } from "./inspection.js";

/** The range of every numeric channel of a file. */
export interface ChannelRanges {
  /** `zeroSeconds` is the time from which the segment's event counts; `first` tells its first segment. */
  add(segment: Segment, zeroSeconds: number, first: boolean): void;
  /** `roles` holds what the channels are read as, by their position. */
  summaries(roles: ReadonlyMap<number, Role | null>): ChannelSummary[];
}

/** Empty ranges for the channels of a selection. */
export function createChannelRanges({ source, channels }: Selection): ChannelRanges {
  const ranges = channels.map(() => ({
    min: Infinity,
    max: -Infinity,
    missing: 0,
    leavesZero: Infinity,
    startsAtZero: true,
  }));
  return {
    add({ data, rows, width }, zeroSeconds, first) {
      ranges.forEach((range, k) => {
        let leftZero = false;
        for (let at = 0; at < rows * width; at += width) {
          const value = data[at + VALUES + k];
          if (value < range.min) range.min = value;
          if (value > range.max) range.max = value;
          if (Number.isNaN(value)) range.missing++;
          else if (value !== 0 && !leftZero) {
            leftZero = true;
            range.leavesZero = Math.min(range.leavesZero, data[at + TIME] - zeroSeconds);
            range.startsAtZero &&= at > 0 || !first;
          }
        }
      });
    },
    summaries(roles) {
      const byChannel = new Map(channels.map((channel, k) => [channel, ranges[k]]));
      const counts = new Map<string, number>();
      for (const { name } of source.channels) counts.set(name, (counts.get(name) ?? 0) + 1);
      const finite = (value: number | undefined): number | null =>
        Number.isFinite(value) ? (value as number) : null;
      return source.channels.map((channel) => {
        const { index, name, unit = null, aliases } = channel;
        const range = byChannel.get(channel);
        const suggested = range && roleOf(channel);
        return {
          number: index + 1,
          name,
          column: aliases.length > 0 && counts.get(name) === 1 ? name : index + 1,
          unit,
          role:
            (roles.has(index) || suggested === "time" || suggested === "event"
              ? roles.get(index)
              : suggested) ?? null,
          min: finite(range?.min),
          max: finite(range?.max),
          missing: range?.missing ?? null,
          leavesZeroSeconds: range?.startsAtZero ? finite(range.leavesZero) : null,
        };
      });
    },
  };
}
