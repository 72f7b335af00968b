import { extname } from "node:path";
import { openComtrade } from "./comtrade/comtrade-source.js";
import type { FormatOptions } from "./options.js";
import { openPscad } from "./pscad-source.js";
import type { Remarks } from "./remarks.js";
import { describingName, findSibling } from "./siblings.js";
import type { Source } from "./source.js";
import { openWorkbook } from "./table/workbook-source.js";
import { openText } from "./text/text-source.js";

/** The reader of each extension. Any other file is taken for text. */
export const READERS: Readonly<Record<string, typeof openText>> = {
  ".cfg": openComtrade,
  ".cff": openComtrade,
  ".inf": openPscad,
  ".xlsx": openWorkbook,
  ".xlsm": openWorkbook,
};

/** Opens a file of any form, hands it to `use`, and closes it. A data file leads to the file that describes it. */
export async function withSource<Result>(
  path: string,
  format: FormatOptions,
  remarks: Remarks,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  const name = describingName(path);
  const file = (name && (await findSibling(path, name))) ?? path;
  const source = await (READERS[extname(file).toLowerCase()] ?? openText)(file, format, remarks);
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}
