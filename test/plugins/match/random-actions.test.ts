import fc from "fast-check";
import { atPercent, l4d2Game, Team, World } from "../../../lib/shim/games/l4d2/index.ts";
import { type Player, startServer, type TestServer } from "../../../lib/shim/index.ts";
import { expect, problemsOf, test } from "../../../lib/shim/vitest.ts";
import { pausePlugin } from "../pause/support.ts";
import { cheatsOn, matchPlugin, matchPlugins, ruleSets, shippedFiles } from "./support.ts";

/** RANDOM_RUNS asks for a longer search, and RANDOM_SEED for another. */
const runs = { numRuns: Number(process.env.RANDOM_RUNS ?? 25), seed: Number(process.env.RANDOM_SEED ?? 6) };

const plugins = () => [...matchPlugins.map(matchPlugin), pausePlugin()];

// prettier-ignore
const everyday = [
  "sm_ready", "sm_unready", "sm_toggleready", "sm_forcestart", "sm_pause", "sm_unpause", "sm_forcepause",
  "sm_forceunpause", "sm_spectate", "sm_swapteams", "sm_cast", "sm_uncast", "sm_kickspecs", "Vote Yes", "Vote No",
  "jointeam 1", "jointeam 2", "jointeam 3", "jointeam", "say !ready", "callvote RestartGame", "menuselect 1", "unpause",
];
// prettier-ignore
const words = ["P0", "P1", "@all", "@me", "#2", "1", "2", "3", "-1", "force", "STEAM_1:0:1", "weapon_pain_pills", "ban", "%s", '""'];
// prettier-ignore
const settings = [
  "l4d_ready_rules classic", "l4d_ready_rules competitive", "l4d_ready_enabled 0", "l4d_ready_enabled 1",
  "l4d_ready_enabled 2", "l4d_ready_enabled 3", "l4d_ready_survivor_freeze 0", "l4d_ready_survivor_freeze 1",
  "l4d_ready_disable_spawns 1", "l4d_ready_autoready 2", "l4d_ready_unbalanced_start 1", "l4d_ready_delay 0",
  "survivor_limit 1", "survivor_limit 2", "survivor_limit 3", "sm_pausedelay 2", "caster_disable_addons 1",
  "mp_gamemode scavenge", "mp_gamemode coop", "mp_gamemode versus", "exec match/items",
];

/** Picks one of however many there are when its turn comes. */
const anyOne = fc.nat(99);
const pick = <T>(list: readonly T[], n: number): T | undefined => list[n % list.length];
const step = <T extends unknown[]>(weight: number, ...parts: { [K in keyof T]: fc.Arbitrary<T[K]> }) => ({
  weight,
  arbitrary: fc.tuple<T>(...parts),
});
const is = <const T>(value: T) => fc.constant(value);

const action = fc.oneof(
  step(4, is("join"), fc.constantFrom(1, 2, 3), fc.constantFrom("player", "admin", "loading")),
  step(2, is("leave"), anyOne),
  step(14, is("everyday"), anyOne, fc.constantFrom(...everyday)),
  step(8, is("any command"), anyOne, anyOne, fc.array(fc.constantFrom(...words), { maxLength: 4 })),
  step(2, is("all ready")),
  step(3, is("setting"), fc.constantFrom(...settings)),
  step(8, is("wait"), fc.constantFrom(0.04, 0.1, 1, 3, 7)),
  step(1, is("walk"), anyOne),
  step(1, is("round"), fc.constantFrom("nextRound", "restartRound", "endRound", "endIntro" as const)),
  step(1, is("map")),
  step(2, is("load or unload"), anyOne),
);

type Action = typeof action extends fc.Arbitrary<infer T> ? T : never;

class Play {
  private readonly joined: Player[] = [];
  private readonly commands: string[];

  constructor(readonly server: TestServer) {
    this.commands = server.commands.all.map(({ name }) => name).filter((name) => /^(sm|uim)_/.test(name));
    for (const team of [2, 2, 3, 3]) this.run(["join", team as 2 | 3, team === 2 ? "admin" : "player"]);
  }

  get people(): Player[] {
    return this.joined.filter(({ connected }) => connected);
  }

  inReadyUp = () => this.server.natives.has("IsInReady") && this.server.callNative("IsInReady") === 1;

  run(action: Action): void {
    const { server, people } = this;
    const world = server.use(World);
    switch (action[0]) {
      case "join": {
        const options = {
          team: action[1],
          flags: action[2] === "admin" ? "z" : undefined,
          inGame: action[2] !== "loading",
        };
        return void this.joined.push(server.join(`P${this.joined.length}`, options));
      }
      case "leave":
        return pick(people, action[1])?.leave();
      case "everyday":
        return this.send(action[1], action[2]);
      case "any command":
        return this.send(action[1], [pick(this.commands, action[2]), ...action[3]].join(" "));
      case "all ready":
        return people.forEach((player) => player.connected && player.command("sm_ready"));
      case "setting":
        return void server.command(action[1]);
      case "wait":
        return server.advance(action[1]);
      case "walk": {
        const walker = pick(server.clients.inGame, action[1]);
        return void (walker && world.walk(walker, atPercent(20)));
      }
      case "round":
        // A game that stands still ends no round.
        return server.paused ? undefined : world[action[1] as "nextRound"]();
      case "map":
        return server.changeLevel("c1m2_streets");
      case "load or unload": {
        const plugin = pick(plugins(), action[1])!;
        return server.plugins.find(`${plugin.name}.smx`) ? server.unload(plugin.name) : void server.load(plugin);
      }
    }
  }

  /** With ordinary means only: full teams of people who say that they are ready, and an admin's unpause. */
  playOn(): void {
    const { server } = this;
    for (const player of this.people) player.leave();
    server.advance(1);
    const slots = (cvar: string, team: Team) => Array<Team>(server.cvar(cvar).int).fill(team);
    const teams = [...slots("survivor_limit", Team.Survivors), ...slots("z_max_player_zombies", Team.Infected)];
    const fresh = teams.map((team) => ({ team, player: server.join(`Fresh${team}`, { team }) }));
    for (const { team, player } of fresh) player.command(`jointeam ${team}`);
    server.advance(4);
    server.command("sm_forceunpause");
    for (const { player } of fresh) if (player.connected) player.command("sm_ready");
    server.advance(22);
  }

  private send(n: number, line: string): void {
    const sender = pick([undefined, ...this.people], n);
    if (sender) sender.command(line);
    else this.server.command(line);
  }
}

test.for(ruleSets)("%s: whatever anyone does, nothing breaks and the match can go on", (rules) => {
  const seen = { live: 0, readyUp: 0, paused: 0 };
  const property = fc.property(
    fc.array(action, { minLength: 1, maxLength: 120, size: "max" }),
    fc.boolean(),
    (actions, builtinVotes) => {
      const server = startServer({
        game: l4d2Game({ builtinVotes }),
        plugins: plugins(),
        copy: { "cfg/match": shippedFiles["cfg/match"] },
      });
      try {
        server.command(`l4d_ready_rules ${rules}; survivor_limit 2; z_max_player_zombies 2`);
        const play = new Play(server);
        for (const next of actions) {
          play.run(next);
          if (!play.inReadyUp()) expect(cheatsOn(server)).toEqual([]);
          expect(server.errors).toEqual([]);
          seen[server.paused ? "paused" : play.inReadyUp() ? "readyUp" : "live"]++;
        }
        play.playOn();
        expect({ readyUp: play.inReadyUp(), paused: server.paused }).toEqual({ readyUp: false, paused: false });
        expect(cheatsOn(server)).toEqual([]);
        const survivors = server.clients.inGame.filter(({ team }) => team === Team.Survivors);
        expect(survivors.filter((client) => !server.use(World).walk(client, atPercent(5)))).toEqual([]);
        expect(problemsOf(server)).toEqual([]);
      } finally {
        server.close();
      }
    },
  );
  fc.assert(property, runs);
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});
