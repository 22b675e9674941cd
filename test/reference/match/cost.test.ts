import { expect, test } from "vitest";
import { compareMatchCosts } from "../../../tools/bench/match-scenarios.ts";
import { compiled } from "../../support/compile.ts";
import { reworkRoot } from "./support.ts";

test("no work takes more instructions than theirs, and ready-up and pause take at most half the native calls", () => {
  const rows = compareMatchCosts(reworkRoot(), compiled);
  expect(rows).toHaveLength(8);
  expect(rows.filter(({ ours, theirs, limit }) => !(ours! / theirs! <= limit!))).toEqual([]);
});
