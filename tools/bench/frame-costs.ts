// What the ban plugins cost the game's thread on the shim. `npm test` holds the same figures to their limits.
import { secondsOfWork } from "../../lib/shim/core/work-time.ts";
import type { TestServer } from "../../lib/shim/index.ts";
import { join, PLAYERS } from "./frame-scenes.ts";
import type { Profile } from "./profile.ts";

const ROUND_SECONDS = 15;
const ROUNDS = 20;

export const limits = { join: 60_000, round: 100_000, frameMilliseconds: 2 };

/** Means, less what the plugin spends in as long a time on an empty server. Collections are counted. */
export function checkingCosts(server: TestServer, profile?: Profile): { join: number; round: number } {
  const { machine } = server.plugins.all.find(({ file }) => file.includes("sbpp_main"))!;
  const costOf = (work: string, run: () => void): number => {
    const before = machine.instructions;
    profile?.reset();
    run();
    if (work !== "") profile?.print(work);
    return machine.instructions - before;
  };
  const wait = (): void => server.advance(ROUNDS * ROUND_SECONDS);
  const idle = costOf("", wait);
  const joins = costOf(`${PLAYERS} joins`, () => {
    for (let n = 0; n < PLAYERS; n++) {
      join(server, n);
      server.advance(1);
    }
  });
  return {
    join: Math.round(joins / PLAYERS - idle / (ROUNDS * ROUND_SECONDS)),
    round: Math.round((costOf(`${ROUNDS} rounds`, wait) - idle) / ROUNDS),
  };
}

/** In milliseconds, of all the plugins together. What comes between two frames counts for the second. */
export async function worstFrame(server: TestServer, play: () => unknown): Promise<number> {
  let [before, worst] = [secondsOfWork(server), 0];
  const endFrame = (): void => {
    worst = Math.max(worst, secondsOfWork(server) - before);
    before = secondsOfWork(server);
  };
  server.clock.addTask("late", { due: () => 0, run: endFrame });
  await play();
  return worst * 1000;
}
