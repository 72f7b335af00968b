/** The keys of what `robustMargin` gives. */
export const MARGIN_RESULT = ["margin", "worstCase"];

/** The keys of an ambiguity set, and of what `bootstrapRadius` in @drefc/wasserstein gives. */
export const SET_RESULTS = [
  ["center", "gamma"],
  ["center", "gamma", "distancesSquared"],
];
