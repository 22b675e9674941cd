import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/reference/**/*.test.ts"],
    isolate: false,
    // A server that ignores GAME_DIR has one game folder, which two files could not share.
    fileParallelism: false,
    globalSetup: ["test/reference/support/setup.ts", "test/support/mariadb-setup.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
