import type { Remarks } from "../remarks.js";

/** What was repaired or left out in one event, with the first place of each kind. */
export class Repairs {
  readonly #kinds = new Map<string, { text: string; seconds: number; count: number }>();

  /** Notes a repair at a time. Those of its kind that ended before `forgetSeconds` are forgotten. */
  add(kind: string, seconds: number, forgetSeconds: number, text: () => string): void {
    const earlier = this.#kinds.get(kind);
    if (earlier && earlier.seconds >= forgetSeconds)
      Object.assign(earlier, { seconds, count: earlier.count + 1 });
    else this.#kinds.set(kind, { text: text(), seconds, count: 1 });
  }

  textOf(kind: string): string | undefined {
    return this.#kinds.get(kind)?.text;
  }

  /** Warns of each kind that reaches into the episode. */
  report(startSeconds: number, remarks: Remarks): void {
    for (const [kind, { text, seconds, count }] of this.#kinds) {
      if (seconds >= startSeconds)
        remarks.warn(kind, count > 1 ? `${text} This event has ${count} such places.` : text);
    }
  }
}
