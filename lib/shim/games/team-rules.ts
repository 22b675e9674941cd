import type { Client } from "../core/client.ts";
import type { Server } from "../core/server.ts";
import { Entities } from "../natives/entities/entities.ts";
import { type Entity, MoveType } from "../natives/entities/entity.ts";
import { GameRules } from "../natives/entities/game-rules.ts";
import { suicideBy } from "../natives/entities/harm.ts";

const FIRST_PLAYING_TEAM = 2;

/** What Team Fortress 2 and Counter-Strike share: two teams, whose players spawn with a kit and die when they leave. */
export abstract class TeamRules extends GameRules {
  /** The classes of the entities that hold the game's rules and its scoreboard. */
  protected abstract readonly fixtures: readonly [rules: string, resource: string];

  /** Gives a player who has just spawned their health and weapons. */
  protected abstract outfit(player: Entity): void;

  protected get entities(): Entities {
    return this.server.use(Entities);
  }

  /** A newcomer enters unassigned, then joins the team that it came for, and spawns. */
  install(): void {
    const { server, entities } = this;
    const wanted = new WeakMap<Client, number>();
    entities.rules = this;
    server.hooks.on(
      "mapStart",
      () => void ([this.proxy, this.resource] = this.fixtures.map((name) => entities.create(name))),
    );
    server.hooks.on("clientPutInServer", (client) => {
      wanted.set(client, client.team);
      [client.team, client.alive] = [0, false];
    });
    server.hooks.on("clientEntered", (client) => {
      if (client.team === 0) this.changeTeam(client, wanted.get(client)!);
      if (client.inGame && !client.alive) this.respawn(client);
    });
  }

  override respawn(client: Client): void {
    if (client.team >= FIRST_PLAYING_TEAM) this.entities.spawn(this.entities.of(client));
  }

  override spawn(entity: Entity): void {
    if (!entity.client) return;
    entity.client.alive = true;
    entity.set("m_MoveType", MoveType.Walk);
    this.outfit(entity);
    this.server.events.fire("player_spawn", { userid: entity.client.userId, team: entity.client.team });
  }

  override changeTeam(client: Client, team: number): void {
    if (team !== client.team && team in this.teamNames && client.alive)
      this.die(client, suicideBy(this.entities.of(client)));
    super.changeTeam(client, team);
  }

  protected setting(name: string): number {
    return this.server.cvars.find(name)!.float;
  }
}

/** Makes cvars from lines of names and defaults: `sv_gravity=800`. */
export function createCvars({ cvars }: Server, list: string, flags = 0): void {
  for (const [, name, value] of list.matchAll(/(\w+)=(\S*)/g)) cvars.create(name, value, { flags });
}

export const words = (list: string): string[] => list.trim().split(/\s+/);

/** The cvars that the engine gives every multiplayer game. */
export const SHARED_CVARS = `sv_gravity=800 sv_friction=4 sv_accelerate=10 sv_airaccelerate=10 sv_tags= sv_unlag=1
  sv_maxunlag=1 sv_minrate=3500 sv_maxrate=0 sv_mincmdrate=10 sv_maxcmdrate=66 sv_minupdaterate=10 sv_maxupdaterate=66
  sv_client_min_interp_ratio=1 sv_client_max_interp_ratio=5 sv_voiceenable=1 sv_multiplayer_maxtempentities=32
  sv_visiblemaxplayers=-1 mp_teamplay=0 mp_friendlyfire=0 mp_forcecamera=0 mp_maxrounds=0 mp_winlimit=0 mp_chattime=10
  mp_restartgame=0`;
