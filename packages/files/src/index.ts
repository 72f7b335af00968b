export { checkWritable } from "./check-writable.js";
export { explainFileError } from "./file-error.js";
export { InputError, isInputError } from "./input-error.js";
export { readJsonFile } from "./read-json.js";
export { readWholeFile } from "./read-whole.js";
export { checkFormatVersion, validate } from "./validate.js";
export { writeFileAtomic } from "./write-atomic.js";
