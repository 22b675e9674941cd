// Counts and times a plugin that does its work N times over on the command `bench N`.
import { startServer } from "../../lib/shim/index.ts";
import { RealServer } from "../../test/reference/support/real-server.ts";

export const countedTurns = 1000;
const timedRounds = 7;
const shortestRoundMilliseconds = 150;

export function count(smx: Uint8Array): { checksum: string; instructions: number; nativeCalls: number } {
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
export async function time(plugins: Uint8Array[]): Promise<number[]> {
  const servers = await Promise.all(plugins.map((smx) => RealServer.start({ files: { "plugins/bench.smx": smx } })));
  try {
    let turns = countedTurns;
    while ((await timeOnce(servers.at(-1)!, turns)) < shortestRoundMilliseconds) turns *= 2;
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
