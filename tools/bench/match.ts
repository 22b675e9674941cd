// What the match plugins cost beside Competitive-Rework's, counted on the shim.
import path from "node:path";
import { compile } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { compareMatchCosts } from "./match-scenarios.ts";
import type { Row } from "./row.ts";

export async function measure(): Promise<Row[]> {
  const rework = process.env.COMPETITIVE_REWORK;
  if (rework) return compareMatchCosts(rework, (entry) => compile(path.join(packageRoot, entry)));
  const note = "Set COMPETITIVE_REWORK to a checkout of SirPlease/L4D2-Competitive-Rework.";
  return [{ work: "Ready-up, pause and a live round", unit: "instructions", note }];
}
