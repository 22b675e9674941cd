import { atPercent, Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { left4dHooksAsPlugin, left4dHooksPlugin } from "./left4dhooks.ts";
import { CHEAT_CVARS, cheatsOn, COUNTDOWN, match, matchPlugin, type MatchPlugin, survivorBots } from "./support.ts";

/** left4dhooks goes first in `unload_all`, which stops the plugins that need it and skips their `OnPluginEnd`. */
function afterLeft4dHooks(start: Start, name: MatchPlugin) {
  const game = match(start, "classic", [], {
    game: { left4dHooks: false },
    plugins: [left4dHooksPlugin()],
    extensions: [left4dHooksAsPlugin()],
    cvars: { l4d_ready_disable_spawns: 1 },
  });
  for (const cvar of ["l4d_ready_rules", "l4d_ready_disable_spawns"]) {
    game.server.cvars.create(cvar, game.server.cvars.presets.get(cvar)!);
  }
  game.server.load(matchPlugin(name));
  game.world.restartRound();
  game.server.advance(0.5);
  return game;
}

const endings = ["sm plugins unload_all", "sm plugins unload left4dhooks", "sm plugins reload left4dhooks"];

test.for(endings)("%s in ready-up leaves a round that can be played", (command, { start }) => {
  const { server, world, ana } = afterLeft4dHooks(start, "readyup");
  expect(cheatsOn(server)).toEqual(CHEAT_CVARS);
  server.command(command);
  server.advance(1);
  expect(cheatsOn(server)).toEqual([]);
  expect(world.walk(ana, atPercent(1))).toBe(true);
  expect(world.director.versusStartTimer.remaining).toBeLessThan(60);
  expect(world.director.mobTimer.remaining).toBeLessThan(180);
});

test.for(endings)("after %s in ready-up, the next round goes live without cheats", (command, { start }) => {
  const { server, world, allReady, inReadyUp } = afterLeft4dHooks(start, "readyup");
  server.command(`${command}; sm plugins load left4dhooks; sm plugins load readyup`);
  world.restartRound();
  expect(cheatsOn(server)).toEqual(CHEAT_CVARS);
  allReady();
  server.advance(COUNTDOWN);
  expect([inReadyUp(), cheatsOn(server)]).toEqual([false, []]);
});

test.for([
  [["god", "sb_stop"], []],
  [CHEAT_CVARS, []],
  [["sv_infinite_primary_ammo"], ["sv_infinite_primary_ammo"]],
])("of the cheats %j that are on when it loads, %j are the owner's and stay", ([found, kept], { start }) => {
  const { server, world, allReady } = match(start, "classic", ["readyup"]);
  server.unload("readyup");
  for (const cvar of found) server.cvar(cvar).set(1);
  server.load(matchPlugin("readyup"));
  expect(cheatsOn(server)).toEqual(kept);
  world.restartRound();
  allReady();
  server.advance(COUNTDOWN);
  expect(cheatsOn(server)).toEqual(kept);
});

test.for(endings)("%s leaves no spectator on the infected team, and no filler", (command, { start }) => {
  const { server, eve } = afterLeft4dHooks(start, "playermanagement");
  eve.command("sm_spectate");
  expect(eve.team).toBe(Team.Infected);
  server.command("survivor_limit 3; sm_fixbots");
  server.command(command);
  expect(eve.team).toBe(Team.Spectators);
  expect(survivorBots(server)).toEqual(["Nick"]);
});

test("the team caps are back while player management is stopped, and lifted when it resumes", ({ start }) => {
  const { server } = afterLeft4dHooks(start, "playermanagement");
  const caps = () => ["survivor_limit", "z_max_player_zombies"].map((name) => server.cvar(name).max);
  server.command("sm plugins unload left4dhooks");
  expect(caps()).toEqual([4, 4]);
  server.command("sm plugins load left4dhooks");
  expect(caps()).toEqual([undefined, undefined]);
});
