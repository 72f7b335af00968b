import { InputError } from "@drefc/files";
import { excerpt, printable, startLineProcess } from "./line-process.js";
import { PlantError } from "./plant-error.js";
import type { Plant, PlantSample } from "./plant.js";
import { PROTOCOL, readDescription, readSamples, type Request } from "./protocol.js";

const CLOSING_MS = 2000;
// Enough for a plant that has just broken the protocol to finish saying why.
const LAST_WORDS_MS = 100;

/** How patient to be with a plant's process. */
export interface ProcessPlantOptions {
  /** The longest wait for one reply, the first included. Default: 60. */
  readonly timeLimitSeconds?: number;
}

/**
 * Starts a shell command that speaks the JSON-lines protocol, and gives it as a plant.
 *
 * If the process crashes, hangs or breaks the protocol, it is killed with all that it has started, and
 * the call rejects with a {@link PlantError}. Start another to go on.
 */
export async function startProcessPlant(
  command: string,
  { timeLimitSeconds = 60 }: ProcessPlantOptions = {},
): Promise<Plant> {
  if (command.trim() === "")
    throw new InputError('The plant command is empty. Give one, such as "python3 plant.py".');
  if (!(timeLimitSeconds > 0))
    throw new InputError(`timeLimitSeconds is ${timeLimitSeconds}. Give a time above 0.`);
  const child = startLineProcess(command);
  let busy = false;

  async function exchange<Reply>(request: Request, read: (reply: unknown) => Reply): Promise<Reply> {
    if (busy) throw new InputError("The plant is still answering. Await each call before making the next.");
    busy = true;
    let line: string | undefined;
    try {
      line = await child.ask(JSON.stringify(request), timeLimitSeconds);
      return read(parseReply(line));
    } catch (error) {
      const output = await child.stop(LAST_WORDS_MS);
      const reason = printable((error as Error).message);
      throw new PlantError(
        `The plant failed at "${request.type}": ${line === undefined ? `it ${reason}.` : reason}` +
          (output && `\nIts error output ends:\n${output.replace(/^/gm, "  | ")}`),
      );
    } finally {
      busy = false;
    }
  }

  const description = await exchange({ type: "describe", protocol: PROTOCOL }, readDescription);
  let given = 0;
  let collapsed = false;

  async function nextSamples(request: Request, first: number, count: number): Promise<PlantSample[]> {
    const samples = await exchange(request, (reply) => readSamples(reply, description, first, count));
    given = first + samples.length;
    collapsed = samples[samples.length - 1].collapse !== undefined;
    return samples;
  }

  return {
    description,
    start: async ({ seed, shift }) => (await nextSamples({ type: "start", seed, shift }, 0, 1))[0],
    async advance({ shedMw, linkMw }, steps) {
      if (given === 0) throw new InputError("No scenario is running. Call start before advance.");
      if (collapsed || steps === 0) return [];
      return nextSamples({ type: "advance", shedMw, linkMw, steps }, given, steps);
    },
    async close() {
      await child.stop(CLOSING_MS);
    },
  };
}

function parseReply(line: string): unknown {
  let reply: unknown;
  try {
    reply = JSON.parse(line);
  } catch {
    const remedy = /[:,[]\s*(NaN|-?Infinity)\b/.test(line)
      ? "JSON has no NaN or Infinity: report a run that diverges as a collapse."
      : "Standard output is for replies alone: send all else to standard error.";
    throw new InputError(`it printed ${excerpt(line)}, which is not JSON. ${remedy}`);
  }
  const { error } = Object(reply) as { error?: unknown };
  if (typeof error === "string") throw new InputError(`it reported ${excerpt(error)}.`);
  return reply;
}
