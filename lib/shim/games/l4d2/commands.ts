import type { Client } from "../../core/client.ts";
import { FCVAR_CHEAT } from "../../core/console/cvars.ts";
import type { Server } from "../../core/server.ts";
import { hasInfectedPlayers, setting } from "./cvars.ts";
import { Team } from "./teams.ts";
import { atPercent, regionOf, START_POINT } from "./terrain.ts";
import { World } from "./world.ts";

const TALK_INTERVAL = 0.66;

function joinTeam(server: Server, client: Client, choice: string): void {
  const { teams } = server.use(World);
  const team = ["unassigned", "spectator", "survivor", "infected"].indexOf(choice.toLowerCase());
  const wanted = team < 0 ? Number(choice) : team;
  const hasRoom = teams.members(Team.Infected).length < setting(server, "z_max_player_zombies");
  if (wanted === Team.Survivors) teams.takeOverBot(client);
  else if (wanted === Team.Spectators || (wanted === Team.Infected && hasRoom && hasInfectedPlayers(server))) {
    teams.changeTeam(client, wanted);
  }
}

/** The game drops a line that comes too soon after the last, by a clock that a pause stops. */
function throttleChat(server: Server, name: string): void {
  const speak = server.commands.find(name)!.engine!;
  server.commands.addEngineCommand(name, (client, line) => {
    const body = client && server.use(World).entities.find(client.index);
    const now = server.clock.gameTime;
    if (body && body.number("m_fLastPlayerTalkTime") + TALK_INTERVAL >= now) return;
    speak(client, line);
    body?.set("m_fLastPlayerTalkTime", now);
  });
}

export function installGameCommands(server: Server): void {
  const world = server.use(World);
  const add = (name: string, flags: number, run: (client: Client, argument: string) => void): void =>
    void server.commands.addEngineCommand(
      name,
      (client, { words }) => {
        if (client?.inGame) run(client, words[1] ?? "");
      },
      flags,
    );
  add("jointeam", 0, (client, choice) => joinTeam(server, client, choice));
  add("sb_takecontrol", FCVAR_CHEAT, (client) => world.teams.takeOverBot(client));
  add("warp_to_start_area", FCVAR_CHEAT, (client) => {
    world.body(client).origin = START_POINT;
    world.wade(client, 0);
  });
  add("give", FCVAR_CHEAT, (client, item) => {
    if (item === "health") world.finishRevive(client);
    else if (world.teams.classOf(`weapon_${item}`)) world.give(client, `weapon_${item}`);
  });
  for (const name of ["say", "say_team"]) throttleChat(server, name);
}

/** Console commands that stand in for playing the game. A real server has none of them. */
export function installSimCommands(server: Server): void {
  const world = server.use(World);
  const print = (text: string): void => server.emit("console", text);
  const add = (name: string, parameters: string[], run: (players: Client[], words: string[]) => void): void =>
    server.commands.addServerCommand(name, ({ words: [, ...words] }) => {
      const names = words.slice(0, parameters.filter((parameter) => parameter !== "PERCENT").length);
      const players = names.flatMap((wanted) => server.clients.inGame.find((client) => client.name === wanted) ?? []);
      const fits = words.length === parameters.length && words.slice(names.length).every((word) => Number(word) >= 0);
      if (!fits) print(`Usage: ${[name, ...parameters].join(" ")}`);
      else if (players.length < names.length) print(`${name}: ${names.join(" or ")} is not in game`);
      else run(players, words);
    });
  add("sim_next_round", [], () => world.nextRound());
  add("sim_end_intro", [], () => world.endIntro());
  add("sim_walk", ["NAME", "PERCENT"], ([player], [, percent]) => world.walk(player, atPercent(Number(percent))));
  add("sim_begin_revive", ["HELPER", "NAME"], ([helper, subject]) => world.beginRevive(helper, subject));
  add("sim_finish_revive", ["NAME"], ([subject]) => world.finishRevive(subject));
  add("sim_items", [], () => {
    const items = world.entities.all.filter(
      ({ classname, dying }) => /^(weapon|upgrade|prop)_/.test(classname) && !dying,
    );
    for (const { classname, origin } of items.toSorted((a, b) => a.origin[0] - b.origin[0])) {
      print(`${regionOf(origin).padEnd(5)} ${String(origin[0]).padStart(5)} ${classname}`);
    }
  });
}
