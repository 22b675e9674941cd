import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Tests compile plugins and do not import them, so watch mode has to be told.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/plugins/**/*.ts", "**/translations/**/*.txt"],
  },
});
