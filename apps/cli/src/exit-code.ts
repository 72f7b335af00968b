/** The exit codes of every command. Done is 0. */
export const EXIT = { failure: 1, badInput: 2, limitNotMet: 3 } as const;
