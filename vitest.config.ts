import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { workerFlags } from "./test/support/engine-flags.ts";
import { nativeModules } from "./test/support/native-modules.ts";
import { LongFirst } from "./test/support/sequencer.ts";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/reference/**", "test/package/**"],
    // Test files share a worker's modules, so TypeScript is loaded and each plugin compiled once per worker.
    isolate: false,
    maxWorkers: Math.min(availableParallelism(), 4),
    globalSetup: [
      "test/support/scratch-setup.ts",
      "test/support/mariadb-setup.ts",
      "test/support/file-servers-setup.ts",
      "test/support/chromium.ts",
    ],
    sequence: { sequencer: LongFirst },
    server: { deps: { external: nativeModules } },
    execArgv: workerFlags,
    setupFiles: ["test/support/native-modules.ts", "test/support/typescript-setup.ts", "test/support/seed-setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
