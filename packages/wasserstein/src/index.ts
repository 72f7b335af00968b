export { inAmbiguitySet, type AmbiguitySet } from "./ambiguity-set.js";
export { bootstrapRadius, type BootstrapOptions, type BootstrapRadius } from "./bootstrap.js";
export { gaussianDistanceSquared } from "./gaussian-distance.js";
export type { Gaussian } from "./gaussian.js";
export { interpolateMixtures } from "./interpolation.js";
export { mixtureDistanceSquared, transportPlan, type TransportPlan } from "./mixture-distance.js";
export type { AnyMixture, Mixture, ScalarMixture } from "./mixture.js";
export { gaussianTransportMap, type AffineMap } from "./transport-map.js";
