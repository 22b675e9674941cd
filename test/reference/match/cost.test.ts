import { expect, test } from "vitest";
import { compareMatchCosts } from "../../../tools/bench/match-scenarios.ts";
import { compiled } from "../../support/compile.ts";
import { reworkRoot } from "./support.ts";

test("the family takes no more instructions than theirs, and ready-up and pause take at most half the native calls", () => {
  const rows = compareMatchCosts(reworkRoot(), compiled);
  expect(rows).toHaveLength(10);
  // Pause by itself is known to take more: see docs/internals/performance.md.
  const targets = rows.filter(({ work, unit }) => !work.includes("no other plugin") || unit === "native calls");
  expect(targets.filter(({ ours, theirs, limit }) => !(ours! / theirs! <= limit!))).toEqual([]);
});
