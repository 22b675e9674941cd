import { defineConfig } from "vitest/config";
import { workerFlags } from "./test/support/engine-flags.ts";
import { nativeModules } from "./test/support/native-modules.ts";

/** The tests that need more than SourceMod itself, by the setting that turns them on. */
const extras = {
  SOURCEPAWN_TESTS: ["shim/vm"],
  COMPETITIVE_REWORK: [
    "match/against-competitive-rework",
    "match/cost",
    "match/other-plugins",
    "match/rework/match-night",
    "shim/rework-plugins",
    "api/real-plugins",
    "api/stocks",
    "api/with-players",
  ],
  SOURCEMOD_SOURCE: ["api/real-plugins"],
  MULTI_COLORS: ["api/stocks"],
  TRUSTFACTOR: ["trustfactor/original"],
  RIPEXT: ["std/rest-in-pawn"],
  ALGORITHMS: ["suites/algorithms"],
  TSTL: ["suites/tstl"],
  PROMOD: ["match/other-plugins"],
  SOURCEPAWN_JIT64: ["jit64"],
  SOURCEBANS_HOME: ["sourcebans/beside-the-original", "sourcebans/comms", "sourcebans/php-panel"],
};
const unset = Object.entries(extras).filter(([setting]) => !process.env[setting]);
for (const [setting, tests] of unset) console.warn(`${setting} is not set, so these do not run: ${tests.join(", ")}`);

export default defineConfig({
  test: {
    include: ["test/reference/**/*.test.ts"],
    exclude: unset.flatMap(([, tests]) => tests.map((name) => `test/reference/${name}.test.ts`)),
    isolate: false,
    // A server that ignores GAME_DIR has one game folder, which two files could not share.
    fileParallelism: false,
    globalSetup: ["test/reference/support/setup.ts", "test/support/mariadb-setup.ts"],
    server: { deps: { external: nativeModules } },
    execArgv: workerFlags,
    setupFiles: ["test/support/native-modules.ts", "test/reference/support/older-sourcemod.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
