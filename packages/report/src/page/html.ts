const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Markup that may go into a page as it is. Being a class, it cannot be forged by data that came from JSON. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | undefined | false | readonly Content[];

/**
 * A template whose values are escaped unless they are {@link Html}. Lists are joined, and absent values are left out.
 */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((sum, part, index) => sum + toMarkup(values[index - 1]) + part));
}

/** Keeps a number and its unit on one line. */
function bindUnits(text: string): string {
  return text.replace(/(\d) (%|(?:m?Hz|MWh?|m?s|pu)\b)/g, "$1\u00a0$2");
}

function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(toMarkup).join("");
  if (content === undefined || content === false) return "";
  return bindUnits(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
