/** One statement of a MATLAB file, without its comments, and with each text emptied to `''`. */
export interface Statement {
  /** It has a line break wherever the file has, after `...` too, so that lines can be counted. */
  readonly code: string;
  readonly line: number;
}

/** A quote after a value transposes it, and any other starts a text. */
const TOKEN =
  /\.\.\.[^\n]*\n?|[%#][^\n]*|(?<![\w\])}.'])'[^'\n]*(?:''[^'\n]*)*'|"[^"\n]*"|[^.%#'"[\](){},;\n]+|[^]/g;

/** Parts a MATLAB file at the commas, semicolons and line ends that stand outside brackets. */
export function* splitStatements(text: string): Generator<Statement> {
  let [code, depth, line, firstLine] = ["", 0, 1, 1];
  for (const [token] of withoutBlockComments(text).matchAll(TOKEN)) {
    if (depth === 0 && ",;\n".includes(token)) {
      if (code !== "") yield { code: code.trimEnd(), line: firstLine };
      code = "";
    } else if (!/^[%#]/.test(token)) {
      if (code === "") firstLine = line;
      if ("[({".includes(token)) depth++;
      else if ("])}".includes(token)) depth = Math.max(0, depth - 1);
      const plain = token.startsWith("...") ? "...\n" : /^['"]./.test(token) ? "''" : token;
      code += code === "" ? plain.replace(/^(\s|\.\.\.)+/, "") : plain;
    }
    if (token.endsWith("\n")) line++;
  }
  if (code !== "") yield { code: code.trimEnd(), line: firstLine };
}

function withoutBlockComments(text: string): string {
  let depth = 0;
  const lines = text.split(/\r\n?|\n/).map((line) => {
    if (/^[%#]\{$/.test(line.trim())) depth++;
    if (/^[%#]\}$/.test(line.trim()) && depth > 0) depth--;
    return depth > 0 ? "" : line;
  });
  return lines.join("\n");
}
