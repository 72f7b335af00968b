import { openComtrade } from "./comtrade/comtrade-source.js";
import { keepRows } from "./keep-rows.js";
import { openMatlab } from "./matlab/matlab-source.js";
import type { FormatOptions } from "./options.js";
import { refuseOtherForm } from "./other-forms.js";
import { openPscad } from "./pscad-source.js";
import { openPsse, PSSE_SIGNATURE } from "./psse-source.js";
import type { Remarks } from "./remarks.js";
import { describingName, extensionOf, findSibling } from "./siblings.js";
import type { Source } from "./source.js";
import { readStart } from "./text/bytes.js";
import { openText } from "./text/text-source.js";
import { openWorkbook } from "./workbook/workbook-source.js";

type Reader = typeof openText;

/** The reader of each extension, for a file whose first bytes do not tell its form. Any other is taken for text. */
export const READERS: Readonly<Record<string, Reader>> = {
  ".cfg": openComtrade,
  ".cff": openComtrade,
  ".inf": openPscad,
  ".mat": openMatlab,
  ".outx": openPsse,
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
  const source = await chooseReader(file, await readStart(file))(file, format, remarks);
  try {
    return await use(await keepRows(source, [format.where ?? []].flat(), remarks));
  } finally {
    await source.close();
  }
}

function chooseReader(path: string, start: string): Reader {
  const extension = extensionOf(path);
  if (start.startsWith(PSSE_SIGNATURE)) return openPsse;
  if (start.startsWith("MATLAB 5")) return openMatlab;
  const isZip = start.startsWith("PK\x03\x04");
  if (isZip && ![".zip", ".npz", ".xlsb", ".ods"].includes(extension)) return openWorkbook;
  refuseOtherForm(path, extension, start);
  // MATLAB's save -ascii writes text.
  if (extension === ".mat" && start !== "" && !start.includes("\0")) return openText;
  return READERS[extension] ?? openText;
}
