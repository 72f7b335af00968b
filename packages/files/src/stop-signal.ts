/** An `AbortSignal`, written so that declarations which name it also compile without the types of Node or the DOM. */
export type StopSignal = typeof globalThis extends { AbortSignal: { prototype: infer Found } }
  ? Found
  : never;
