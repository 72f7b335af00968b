import { InputError } from "@drefc/files";
import { UnidentifiableInputError } from "@drefc/koopman";
import type { RecordedEvent } from "@drefc/study";

/** Refuses recordings in which an input never acts: they cannot show what it does to the frequency. */
export function checkControlActs(events: readonly RecordedEvent[], names: readonly string[]): void {
  const idle = names.filter((_, input) =>
    events.every(({ inputsMw }) => inputsMw.every((row) => row[input] === 0)),
  );
  if (idle.length === names.length) {
    throw new InputError(
      `The recordings hold no control action: ${idle.join(", ")} ${idle.length > 1 ? "are" : "is"} 0 MW in all ` +
        `${events.length} events. They show how the frequency falls, but not how control would lift it, so the ` +
        "input matrix B cannot be identified and they cannot give a controller. Record events with varied " +
        "control actions, as `drefc simulate` does.",
    );
  }
  if (idle.length > 0) {
    throw new InputError(
      `The effect of ${idle.join(", ")} cannot be identified: it is 0 MW in all ${events.length} events. ` +
        "Record events in which it acts, or remove it from the study.",
    );
  }
}

/** Runs a model fit, and reports inputs whose effects the recordings cannot separate as bad input. */
export function explainUnidentifiable<Result>(fit: () => Result): Result {
  try {
    return fit();
  } catch (error) {
    if (!(error instanceof UnidentifiableInputError)) throw error;
    throw new InputError(`These recordings cannot give a controller. ${error.message}`, { cause: error });
  }
}
