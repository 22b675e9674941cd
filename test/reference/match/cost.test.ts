import { expect, test } from "vitest";
import { compareMatchCosts } from "../../../tools/bench/match-scenarios.ts";
import { compiled } from "../../support/compile.ts";
import { reworkRoot } from "./support.ts";

test("the family and pause alone meet their targets in instructions and native calls", () => {
  const rows = compareMatchCosts(reworkRoot(), compiled);
  expect(rows).toHaveLength(10);
  expect(rows.filter(({ ours, theirs, limit }) => !(ours! / theirs! <= limit!))).toEqual([]);
});
