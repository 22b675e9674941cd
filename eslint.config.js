import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import { importsDownwards } from "./eslint.layers.js";

export default defineConfig(
  { ignores: ["build", "dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] },
  },
  {
    files: ["{codegen,examples,lib,plugins,tools}/**/*.{ts,tsx}"],
    plugins: { layers: { rules: { downwards: importsDownwards } } },
    rules: {
      "layers/downwards": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // The rules serve every front, so they know nothing of a terminal.
    files: ["tools/network/**"],
    rules: {
      "no-console": "error",
      "no-restricted-globals": ["error", "process"],
      "no-restricted-imports": ["error", { patterns: [{ regex: "^(commander|node:(os|process|readline|tty))" }] }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "Literal[value=/--[a-z]|typepawn /], TemplateElement[value.raw=/--[a-z]|typepawn /]",
          message: "Throw a Refusal, and let each front word the remedy.",
        },
      ],
    },
  },
  {
    // These programs do needless things on purpose, to see that the compiler does them too.
    files: ["test/language/programs/**", "test/language/everyday/programs/**", "test/language/unsound/cases/**"],
    rules: { "prefer-const": "off", "no-useless-assignment": "off", "no-case-declarations": "off" },
  },
  {
    // These mirror SourcePawn enums, where several names share a value.
    files: ["lib/sourcemod/**"],
    rules: {
      "@typescript-eslint/no-duplicate-enum-values": "off",
      // Only a `@stock` tag names a function such as `Cookie_GetInt`.
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^(_|[A-Z]\\w+_[A-Z])" },
      ],
    },
  },
);
