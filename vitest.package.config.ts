import { defineConfig } from "vitest/config";
import { nativeModules } from "./test/support/native-modules.ts";

export default defineConfig({
  test: {
    include: ["test/package/**/*.test.ts"],
    server: { deps: { external: nativeModules } },
    setupFiles: ["test/support/native-modules.ts", "test/support/typescript-setup.ts"],
  },
});
