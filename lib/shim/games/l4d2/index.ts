import type { Client } from "../../core/client.ts";
import type { Extension, Game } from "../../core/extension.ts";
import type { Server } from "../../core/server.ts";
import { EntityInputs } from "../../natives/sdktools/entity-io.ts";
import { StringTable, StringTables } from "../../natives/sdktools/string-tables.ts";
import { builtinVotes } from "./builtin-votes.ts";
import { installGameCommands, installSimCommands } from "./commands.ts";
import { hasInfectedPlayers, installCvars, setting } from "./cvars.ts";
import { EVENTS } from "./events.ts";
import { STOCK_MELEES } from "./items.ts";
import { left4dHooks } from "./left4dhooks.ts";
import type { Spot } from "./spots.ts";
import { Team } from "./teams.ts";
import { installVotes } from "./votes.ts";
import { World } from "./world.ts";

export { Button } from "../../natives/entities/user-commands.ts";
export { Addons, saferoomDetect } from "./left4dhooks.ts";
export { MUST_EXIST, type Spot, spots } from "./spots.ts";
export { Team, ZombieClass } from "./teams.ts";
export { atPercent, type Region, regionOf, START_POINT } from "./terrain.ts";
export { World } from "./world.ts";

export interface L4D2Options {
  /** What every map places. The default is a few of each common item. */
  readonly spots?: readonly Spot[];
  /** What competitive servers install, each of which is there unless it is false. */
  readonly left4dHooks?: boolean;
  readonly builtinVotes?: boolean;
  /** It adds the cvar `sv_maxplayers`. */
  readonly l4dToolz?: boolean;
}

const ENGINE_LEFT_4_DEAD_2 = 7;

/** A newcomer enters unassigned, and then joins the team it came for, unless a plugin has placed it meanwhile. */
function placeNewcomers(server: Server): void {
  const { teams } = server.use(World);
  const wanted = new WeakMap<Client, number>();
  server.hooks.on("clientPutInServer", (client) => {
    wanted.set(client, client.team || (client.bot ? Team.None : Team.Spectators));
    client.team = Team.None;
    client.alive = false;
  });
  server.hooks.on("clientEntered", (client) => {
    if (!client.bot && teams.members(Team.Survivors).length === 0) teams.fillSurvivors();
    const team = wanted.get(client)!;
    if (!client.inGame || client.team !== Team.None) return;
    if (team !== Team.Survivors || client.bot || !teams.takeOverBot(client)) teams.changeTeam(client, team);
  });
  // A server without people has no bots either.
  server.hooks.on("clientGone", (client) => {
    const { clients } = server;
    if (client.bot || clients.leavingMap) return;
    while (clients.all.length > 0 && clients.all.every((other) => other.bot && !other.beingKicked)) {
      clients.kick(clients.all[0], "Server is empty");
    }
  });
}

function worldExtension({ spots, l4dToolz = true }: L4D2Options): Extension {
  return {
    natives: {
      GetMaxHumanPlayers: ({ server }) =>
        setting(server, "survivor_limit") + (hasInfectedPlayers(server) ? setting(server, "z_max_player_zombies") : 0),
    },
    install(server) {
      const world = server.use(World);
      world.entities.rules = world.teams;
      if (spots) world.spots = spots;
      if (l4dToolz) server.cvars.create("sv_maxplayers", -1);
      server.events.declare(...EVENTS);
      server.clock.addTask("late", world.director);
      server.use(StringTables).all.push(new StringTable("MeleeWeapons", 16, STOCK_MELEES));
      server.use(EntityInputs).define("DisableLedgeHang EnableLedgeHang StartGlowing StopGlowing RunScriptCode");
      installCvars(server);
      installGameCommands(server);
      installSimCommands(server);
      installVotes(server);
      placeNewcomers(server);
      // In this game a map's first round_start comes before OnMapStart, and before any config has run.
      server.forwards.watch("OnMapStart", () => world.startMap());
    },
  };
}

/** Left 4 Dead 2 on a versus server. */
export function l4d2Game(options: L4D2Options = {}): Game {
  const extensions = [worldExtension(options)];
  if (options.left4dHooks ?? true) extensions.push(left4dHooks);
  if (options.builtinVotes ?? true) extensions.push(builtinVotes);
  return {
    folder: "left4dead2",
    description: "Left 4 Dead 2",
    engine: ENGINE_LEFT_4_DEAD_2,
    maxClients: 32,
    tickInterval: 1 / 30,
    map: "c1m1_hotel",
    extensions,
    hasHudText: false,
    hidesMenu: (text) => text.startsWith("["),
  };
}
