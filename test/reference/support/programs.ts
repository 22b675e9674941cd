import { withRealServer } from "./real-server.ts";

const patienceSeconds = 20;
const pollSeconds = 0.15;

/** The console of a plugin that only prints, errors included: `count` lines, and any that follow at once. */
export function printedBySourceMod(smx: Uint8Array, count: number): Promise<string[]> {
  return withRealServer({}, async (server) => {
    const start = server.output.length;
    await server.load("program", smx);
    const printed = (): string[] => server.output.slice(start).filter((line) => !line.startsWith("[SM] Loaded plugin"));
    for (let waited = 0; printed().length < count && server.errors().length === 0; waited += pollSeconds) {
      if (waited > patienceSeconds) break;
      await server.wait(pollSeconds);
    }
    await server.wait(pollSeconds);
    return printed();
  });
}
