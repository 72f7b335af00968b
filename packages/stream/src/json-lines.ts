/** A longer line is no measurement. It is dropped as it arrives, so that memory stays bounded. */
const LONGEST_LINE = 2 ** 20;

/** One line of the input: its value, or why it has none. */
export type JsonLine = { readonly number: number } & (
  { readonly value: unknown } | { readonly fault: string }
);

/** Decodes UTF-8, or UTF-16 with a byte-order mark, which is what Windows PowerShell saves. */
async function* decodeText(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
    yield decoder.decode(chunk, { stream: true });
  }
}

/**
 * The JSON lines of a stream of UTF-8 or UTF-16, in one batch for each chunk that arrives. Blank lines are skipped.
 * `node:readline` is not used because it puts no bound on a line.
 */
export async function* readJsonLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<JsonLine[]> {
  let rest = "";
  let number = 0;
  const parseAll = (lines: readonly string[]): JsonLine[] =>
    lines.flatMap((line) => parseLine(line, ++number) ?? []);
  for await (const chunk of decodeText(chunks)) {
    const lines = chunk.split("\n");
    lines[0] = rest.length > LONGEST_LINE ? rest : rest + lines[0];
    rest = lines.pop() ?? "";
    yield parseAll(lines);
  }
  yield parseAll([rest]);
}

function parseLine(line: string, number: number): JsonLine | undefined {
  if (line.length > LONGEST_LINE)
    return { number, fault: `Dropped a line of over ${LONGEST_LINE} characters.` };
  const text = line.trim();
  if (text === "") return undefined;
  try {
    // Python writes NaN and Infinity bare, which JSON forbids. The rest of such a sample may still be good.
    return { number, value: JSON.parse(text.replace(/-?\b(NaN|Infinity)(?= *[,\]}])/g, "null")) };
  } catch {
    return { number, fault: `Dropped a line that is not JSON: ${JSON.stringify(text.slice(0, 40))}.` };
  }
}
