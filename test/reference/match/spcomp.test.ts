import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { matchPlugin, matchPlugins } from "../../plugins/match/support.ts";
import { spcomp } from "../support/index.ts";

test.for(matchPlugins)("%s.sp compiles with warnings as errors", (name) => {
  expect(spcomp(matchPlugin(name).sourcePawn, { name }).length).toBeGreaterThan(0);
});

test("the match plugins' tests pass on what spcomp builds", { timeout: 900_000 }, () => {
  const vitest = path.join(packageRoot, "node_modules/vitest/vitest.mjs");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [vitest, "run", "test/plugins/match", "--maxWorkers=1"],
    {
      cwd: packageRoot,
      env: { ...process.env, TYPEPAWN_COMPILER: "spcomp" },
      encoding: "utf8",
    },
  );
  expect(status, stdout + stderr).toBe(0);
});
