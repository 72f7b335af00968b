/** An open port. */
export interface Listener {
  /** With the port that the system chose, if 0 was asked for. */
  readonly url: string;
  /** Drops every client and frees the port. */
  close(): Promise<void>;
}

/** An `AbortSignal`, written so that these types also compile without those of Node or the DOM. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Found } } ? Found : never;
