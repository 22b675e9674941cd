// The mock engine has no players, so a collection is counted on the shim and priced on real SourceMod.
import { join } from "node:path";
import { compile } from "../../codegen/compile.ts";
import type { TestServer } from "../../lib/shim/index.ts";
import type { Row } from "./row.ts";
import { count, countedTurns, time } from "./timing.ts";

async function millisecondsPerInstruction(): Promise<number> {
  const { smx } = compile(join(import.meta.dirname, "programs/collections.ts"));
  const [microseconds] = await time([smx]);
  return microseconds / 1000 / (count(smx).instructions / countedTurns);
}

/** `command` makes each plugin collect once. */
export async function longestCollection(server: TestServer, command: string): Promise<Row[]> {
  const before = server.plugins.all.map(({ machine }) => machine.instructions);
  server.command(command);
  const costs = server.plugins.all.map(({ file, machine }, index) => ({
    file,
    cost: machine.instructions - before[index],
  }));
  const [{ file, cost }] = costs.sort((a, b) => b.cost - a.cost);
  const work = `Longest collection (${file})`;
  const isTimed = process.env.SRCDS !== undefined;
  return [
    { work, unit: "instructions", ours: cost },
    {
      work,
      unit: "ms",
      ours: isTimed ? cost * (await millisecondsPerInstruction()) : undefined,
      limit: 1,
      note: isTimed ? undefined : "Set SRCDS",
    },
  ];
}
