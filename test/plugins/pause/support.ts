import { l4d2Game, type L4D2Options, Team, World } from "../../../lib/shim/games/l4d2/index.ts";
import type { ServerOptions } from "../../../lib/shim/index.ts";
import type { Start } from "../../../lib/shim/vitest.ts";
import { compiled } from "../../support/compile.ts";
import type { RuleSet } from "../match/support.ts";

export { ruleSets } from "../match/support.ts";

/** Long enough for the countdown of either rule set. */
export const COUNTDOWN = 6.2;

export const pausePlugin = () => compiled("plugins/match/pause/index.ts");

/** A live round: Ana and Bo are survivors, Cy is infected, and the spectator Dee is an admin. */
export function match(start: Start, rules: RuleSet, options: ServerOptions = {}, game: L4D2Options = {}) {
  const server = start({
    game: l4d2Game(game),
    ...options,
    plugins: options.plugins ?? [pausePlugin()],
    cvars: { l4d_ready_rules: rules, ...options.cvars },
  });
  const ana = server.join("Ana", { team: Team.Survivors, steamId: "STEAM_1:0:101" });
  const bo = server.join("Bo", { team: Team.Survivors });
  const cy = server.join("Cy", { team: Team.Infected });
  const dee = server.join("Dee", { team: Team.Spectators, flags: "bd", immunity: 10 });
  const pauses = server.watchForward("OnPause");
  const resumes = server.watchForward("OnUnpause");
  return {
    server,
    world: server.use(World),
    ana,
    bo,
    cy,
    dee,
    pauses,
    resumes,
    /** What the plugin and the engine agree on, or how they differ. */
    state(): string {
      const plugin = server.callNative("IsInPause") ? "paused" : "live";
      const engine = server.paused ? "paused" : "live";
      return plugin === engine ? plugin : `plugin ${plugin}, engine ${engine}`;
    },
    bothReady(): void {
      bo.command("sm_ready");
      cy.command("sm_ready");
    },
  };
}
