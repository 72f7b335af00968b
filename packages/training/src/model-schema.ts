import { type KoopmanModel, loadModel } from "@drefc/koopman";
import { z } from "zod";

/** The schema of a Koopman model inside a saved controller. */
export const modelSchema: z.ZodType<KoopmanModel> = z.unknown().transform((document, context) => {
  try {
    return loadModel(document);
  } catch (error) {
    context.addIssue({ code: "custom", message: (error as Error).message });
    return z.NEVER;
  }
});
