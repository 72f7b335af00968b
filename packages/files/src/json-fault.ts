const MOST_DEPTH = 100;
const MOST_CONTAINERS = 2_000_000;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const SPACE = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex
const IN_TEXT = /[^"\\\x00-\x1f]*(\\(?:["\\/bfnrt]|u[\da-fA-F]{4}))?/y;
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(\/[/*]|#)/, "JSON allows no comments"],
  [/^[+-]?(nan|inf)/i, "JSON allows only finite numbers"],
  [/^['‘’“”]/, 'JSON puts text in plain double quotes (")'],
  [/^[\]}]/, "JSON allows no comma before a closing bracket, and brackets must match"],
];

/** Where a text stops being JSON, and why. */
export interface JsonFault {
  readonly offset: number;
  readonly reason: string;
}

/**
 * The first fault of a JSON text, or the place at which it outgrows the limits. `JSON.parse` gives no place for
 * most faults, and parsers that do give one recurse, so that deep brackets overflow their stack.
 */
export function findJsonFault(text: string): JsonFault | undefined {
  const closers: string[] = [];
  let containers = 0;
  let at = 0;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const take = (mark: string): boolean => match(SPACE) !== null && text[at] === mark && ++at > 0;
  const expected = (what: string, remedy: string = "Mend it"): JsonFault => {
    const found = /^[^\r\n]{0,20}/.exec(text.slice(at, at + 20))?.[0] ?? "";
    const hint = HINTS.find(([pattern]) => pattern.test(found))?.[1] ?? remedy;
    const rest =
      at >= text.length ? "the file ends. It may be cut short" : `found ${JSON.stringify(found)}. ${hint}`;
    return { offset: at, reason: `not valid JSON: expected ${what}, but ${rest}.` };
  };
  const endText = (): JsonFault | undefined => {
    while (match(IN_TEXT)?.[1]);
    if (text[at] === '"') return void at++;
    return expected("text and its closing quote", "Close the text on its line, and write \\ as \\\\ or /");
  };

  for (;;) {
    if (closers.at(-1) === "}") {
      const fault = take('"') ? endText() : expected("a name in double quotes");
      if (fault) return fault;
      if (!take(":")) return expected("a colon");
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer) {
      if (closers.length >= MOST_DEPTH) return tooMuch(at - 1, `${MOST_DEPTH} brackets inside each other`);
      if (++containers > MOST_CONTAINERS) return tooMuch(at - 1, "two million lists and objects");
      if (!take(closer) && closers.push(closer)) continue;
    } else {
      const fault = take('"') ? endText() : match(SCALAR) ? undefined : expected("a value");
      if (fault) return fault;
    }
    while (closers.length > 0 && take(closers[closers.length - 1])) closers.pop();
    if (closers.length === 0) return match(SPACE) && at < text.length ? expected("the end") : undefined;
    if (!take(",")) return expected(`a comma or ${closers.at(-1)}`);
  }
}

function tooMuch(offset: number, limit: string): JsonFault {
  return { offset, reason: `more than the limit of ${limit}. Check that it is the right file.` };
}
