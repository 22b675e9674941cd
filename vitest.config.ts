import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/reference/**"],
    // Test files share a worker's modules, so TypeScript is loaded and each plugin compiled once per worker.
    isolate: false,
    maxWorkers: Math.min(availableParallelism(), 4),
    globalSetup: ["test/support/mariadb-setup.ts"],
    setupFiles: ["test/support/seed-setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
