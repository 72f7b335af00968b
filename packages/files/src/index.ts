export { checkWritable } from "./check-writable.js";
export { explainFileError } from "./file-error.js";
export { InputError, isInputError } from "./input-error.js";
export { refuseToOverwrite } from "./overwrite.js";
export { readJsonFile } from "./read-json.js";
export { readWholeFile } from "./read-whole.js";
export { checkFormatVersion, validate } from "./validate.js";
export { type OutputWatch, watchOutput } from "./watch-output.js";
export { writeFileAtomic } from "./write-atomic.js";
