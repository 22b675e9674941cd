import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { pausePlugin } from "../../plugins/pause/support.ts";
import { spcomp } from "../support/index.ts";

test("pause.sp compiles with warnings as errors", () => {
  expect(spcomp(pausePlugin().sourcePawn, { name: "pause" }).length).toBeGreaterThan(0);
});

test.for(["test/plugins/pause", "test/lib/std/"])("%s passes on what spcomp builds", (tests) => {
  const vitest = path.join(packageRoot, "node_modules/vitest/vitest.mjs");
  const { status, stdout, stderr } = spawnSync(process.execPath, [vitest, "run", tests, "--maxWorkers=1"], {
    cwd: packageRoot,
    env: { ...process.env, TYPEPAWN_COMPILER: "spcomp" },
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
});
