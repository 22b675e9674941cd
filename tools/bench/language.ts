// Each program in programs/ beside the same work in idiomatic SourcePawn.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../codegen/compile.ts";
import { startServer } from "../../lib/shim/index.ts";
import { RealServer } from "../../test/reference/support/real-server.ts";
import { spcomp } from "../../test/reference/support/spcomp.ts";
import type { Row } from "./row.ts";

const folder = join(import.meta.dirname, "programs");
const countedTurns = 1000;
const timedRounds = 7;
const shortestRoundMilliseconds = 150;

const plainWork = ["integers", "floats", "calls", "players"];
const handleWork = ["messages", "maps", "lists", "closures"];

function count(smx: Uint8Array): { checksum: string; instructions: number; nativeCalls: number } {
  const server = startServer({ plugins: [{ name: "bench", smx }] });
  const before = { ...server.counters };
  const checksum = server.command(`bench ${countedTurns}`);
  const { instructions, nativeCalls } = server.counters;
  server.close();
  return { checksum, instructions: instructions - before.instructions, nativeCalls: nativeCalls - before.nativeCalls };
}

async function timeOnce(server: RealServer, turns: number): Promise<number> {
  const start = performance.now();
  await server.command(`bench ${turns}`);
  return performance.now() - start;
}

/** Microseconds a turn for each plugin: the best of several rounds, taken in turns. */
async function time(plugins: Uint8Array[]): Promise<number[]> {
  const servers = await Promise.all(plugins.map((smx) => RealServer.start({ files: { "plugins/bench.smx": smx } })));
  try {
    let turns = countedTurns;
    while ((await timeOnce(servers[1], turns)) < shortestRoundMilliseconds) turns *= 2;
    const best = plugins.map(() => Infinity);
    for (let round = 0; round < timedRounds; round++) {
      for (const [index, server] of servers.entries())
        best[index] = Math.min(best[index], await timeOnce(server, turns));
    }
    const errors = servers.flatMap((server) => server.errors());
    if (errors.length > 0) throw new Error(errors.join("\n"));
    return best.map((milliseconds) => (milliseconds * 1000) / turns);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function compare(work: string): Promise<Row[]> {
  const plugins = [
    compile(join(folder, `${work}.ts`)).smx,
    spcomp(readFileSync(join(folder, `${work}.sp`), "utf8"), {
      includes: { harness: readFileSync(join(folder, "harness.inc"), "utf8") },
    }),
  ];
  const [ours, theirs] = plugins.map(count);
  if (ours.checksum !== theirs.checksum)
    throw new Error(`The two ${work} programs disagree: ${ours.checksum} and ${theirs.checksum}`);
  const isPlain = plainWork.includes(work);
  const [ourTime, theirTime] = process.env.SRCDS ? await time(plugins) : [];
  return [
    {
      work,
      unit: "instructions",
      ours: ours.instructions,
      theirs: theirs.instructions,
      limit: isPlain ? 1 : undefined,
    },
    ...(isPlain ? [] : [{ work, unit: "native calls", ours: ours.nativeCalls, theirs: theirs.nativeCalls }]),
    {
      work,
      unit: "µs a turn",
      ours: ourTime,
      theirs: theirTime,
      limit: isPlain ? 1 : 1.5,
      note: process.env.SRCDS ? undefined : "Set SRCDS",
    },
  ];
}

export async function measure(): Promise<Row[]> {
  if (!process.env.SOURCEMOD_HOME)
    return [{ work: "TypeScript beside SourcePawn", unit: "", note: "Set SOURCEMOD_HOME" }];
  const rows: Row[] = [];
  for (const work of [...plainWork, ...handleWork]) rows.push(...(await compare(work)));
  return rows;
}
