import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["build", "dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] },
  },
  {
    files: ["{codegen,lib,plugins,tools}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // These programs do needless things on purpose, to see that the compiler does them too.
    files: ["test/language/programs/**"],
    rules: { "prefer-const": "off", "no-useless-assignment": "off" },
  },
  {
    // These mirror SourcePawn enums, where several names share a value.
    files: ["lib/sourcemod/**"],
    rules: { "@typescript-eslint/no-duplicate-enum-values": "off" },
  },
);
