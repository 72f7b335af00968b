export {
  isList,
  toList,
  toRows,
  toSamples,
  type Given,
  type MatrixLike,
  type MatrixObject,
  type SamplesLike,
  type VectorLike,
} from "./arrays.js";
export { describe } from "./describe.js";
export { checkKeys, checkObject, type OtherKeys } from "./keys.js";
export { toEitherForm, toScalarForm, type MixtureLike } from "./mixtures.js";
