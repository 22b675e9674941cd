import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pluginOutput } from "../../../../tools/build/output.ts";
import { matchPlugin, type RuleSet } from "../../../plugins/match/support.ts";
import { pausePlugin } from "../../../plugins/pause/support.ts";
import { compiled } from "../../../support/compile.ts";
import type { GameFolder } from "../../support/game-folder.ts";
import { referencePlugin } from "../../support/index.ts";
import { play } from "../harness/play.ts";
import type { Stage } from "../harness/stage.ts";
import type { Visitor } from "../harness/visitor.ts";

const ADMIN = "STEAM_1:0:1";

export interface Match {
  readonly stage: Stage;
  /** Ana and Bo are survivors and Cy is infected. Dee, an admin, watches. */
  readonly ana: Visitor;
  readonly bo: Visitor;
  readonly cy: Visitor;
  readonly dee: Visitor;
  /** What `probe.ts` prints. It is compared between the two sides too. */
  probe(subject: "players" | "cheats" | "director" | "distances"): Promise<string>;
  /** Whether the game's clock moves during one step. */
  timePasses(): Promise<boolean>;
}

function install(folder: GameFolder): void {
  const names = ["readyup", "caster_system", "playermanagement"] as const;
  const plugins = [pausePlugin(), ...names.map(matchPlugin), compiled("test/reference/players/l4d2/probe.ts")];
  for (const [path, content] of pluginOutput(plugins)) {
    if (path.endsWith(".smx")) folder.write(`plugins/${basename(path)}`, content);
    else if (path.includes("translations")) folder.write(join("..", "..", path), content);
  }
  for (const name of ["admin-flatfile", "antiflood"]) {
    folder.write(`plugins/${name}.smx`, readFileSync(referencePlugin(name)));
  }
  folder.write("configs/admins_simple.ini", `"${ADMIN}" "bcd"\n`);
}

async function gather(stage: Stage, rules: RuleSet): Promise<Match> {
  // The battle cry is chosen at random.
  await stage.command(`l4d_ready_rules ${rules}; l4d_ready_secret 0; survivor_limit 2; z_max_player_zombies 1`);
  const tick = async () => Number(await stage.command("probe_tick"));
  return {
    stage,
    ana: await stage.join("Ana", { team: 2 }),
    bo: await stage.join("Bo", { team: 2 }),
    cy: await stage.join("Cy", { team: 3, language: "de" }),
    dee: await stage.join("Dee", { team: 1, steamId: ADMIN }),
    async probe(subject) {
      const state = (await stage.command(`probe_${subject}`)).trim();
      stage.transcript.push(`    ${state}`);
      return state;
    },
    timePasses: async () => (await tick()) !== (await tick()),
  };
}

/** Plays steps from the first ready-up of a map, with pause, ready-up, casters and player management loaded. */
export function playMatch(rules: RuleSet, steps: (match: Match) => Promise<void>): Promise<void> {
  return play(() => ({ game: "l4d2", prepare: install, steps: async (stage) => steps(await gather(stage, rules)) }));
}

/** As `playMatch`, from a live round. */
export function playLive(rules: RuleSet, steps: (match: Match) => Promise<void>): Promise<void> {
  return playMatch(rules, async (match) => {
    await match.stage.command("sm_forcestart");
    await match.stage.wait(8);
    for (const visitor of [match.ana, match.bo, match.cy, match.dee]) visitor.read();
    await steps(match);
  });
}
