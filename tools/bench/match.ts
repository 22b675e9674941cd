// What the match plugins cost beside Competitive-Rework's, counted on the shim.
import { compiled } from "../../test/support/compile.ts";
import { compareMatchCosts } from "./match-scenarios.ts";
import type { Row } from "./row.ts";

export async function measure(): Promise<Row[]> {
  const rework = process.env.COMPETITIVE_REWORK;
  if (rework) return compareMatchCosts(rework, (entry) => compiled(entry));
  const note = "Set COMPETITIVE_REWORK to a checkout of SirPlease/L4D2-Competitive-Rework.";
  return [{ work: "Ready-up, pause and a live round", unit: "instructions", note }];
}
