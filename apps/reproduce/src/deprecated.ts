import type { PaperAgreement } from "./finding.js";

/** @deprecated Use `PaperAgreement`. `@drefc/training` has another `Agreement`. */
export type Agreement = PaperAgreement;
