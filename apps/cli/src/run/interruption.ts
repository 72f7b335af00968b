const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The user or the system has asked the program to stop. */
export class Interruption extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals) {
    super(`Interrupted by ${signal}.`);
    this.signal = signal;
  }
}

/** Waits for work, but rejects with an {@link Interruption} at Ctrl-C or SIGTERM. A second signal kills at once. */
export async function unlessInterrupted<Value>(work: Promise<Value>): Promise<Value> {
  let interrupt: (signal: NodeJS.Signals) => void = () => undefined;
  const interrupted = new Promise<never>((_, reject) => {
    interrupt = (signal) => reject(new Interruption(signal));
  });
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await Promise.race([work, interrupted]);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
