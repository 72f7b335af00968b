import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist/", "**/.turbo/", "bundle/", "api-docs/"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: "error" } },
  {
    files: ["**/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  // tsc checks the names in scripts.
  { files: ["scripts/**"], rules: { "no-undef": "off" } },
  { files: ["**/test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off", "no-undef": "off" } },
);
