/** How many remarks of one kind are listed, so that a thousand similar files do not give a thousand warnings. */
const MOST_OF_A_KIND = 3;

/** Collects what a reading has to tell the user. */
export interface Remarks {
  /** Something that was inferred beyond doubt. */
  note(kind: string, text: string): void;
  /** Something that was assumed, mended or left out. */
  warn(kind: string, text: string): void;
  notes(): string[];
  warnings(): string[];
}

/** An empty collection of remarks. */
export function createRemarks(): Remarks {
  const [notes, warnings] = [createList(), createList()];
  return { note: notes.add, warn: warnings.add, notes: notes.all, warnings: warnings.all };
}

function createList(): { add(kind: string, text: string): void; all(): string[] } {
  const kinds = new Map<string, { texts: string[]; others: number }>();
  return {
    add(kind, text) {
      const entry = kinds.get(kind) ?? { texts: [], others: 0 };
      kinds.set(kind, entry);
      if (entry.texts.includes(text)) return;
      if (entry.texts.length < MOST_OF_A_KIND) entry.texts.push(text);
      else entry.others++;
    },
    all: () =>
      [...kinds.values()].flatMap(({ texts, others }) =>
        others === 0 ? texts : texts.with(-1, `${texts.at(-1)} (And ${others} more like this.)`),
      ),
  };
}

/** A user's text in quotes, shortened and without control characters. */
export function quote(text: string | number): string {
  const plain = String(text).trim();
  return JSON.stringify(plain.length > 70 ? `${plain.slice(0, 67)}...` : plain);
}

/** Texts in quotes as a list for a message, cut short if there are many. */
export function listQuoted(texts: readonly string[], most: number = 12): string {
  return texts.slice(0, most).map(quote).join(", ") + (texts.length > most ? " and more" : "");
}

/** A number without the noise of its last digits. */
export function tidy(value: number, digits: number = 10): number {
  return Number(value.toPrecision(digits));
}

/** A time for a message, to the microsecond. */
export function formatSeconds(seconds: number): string {
  return `${tidy(Math.round(seconds * 1e6) / 1e6)} s`;
}
