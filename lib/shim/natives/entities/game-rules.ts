import type { Client } from "../../core/client.ts";
import type { Server } from "../../core/server.ts";
import { baseEntity, basePlayer, type EntityClass } from "./classes.ts";
import type { Entity } from "./entity.ts";

/** What the game, and not the engine, decides. These are the rules of a game that has none of its own. */
export class GameRules {
  readonly playerClass: EntityClass = basePlayer;
  readonly teamNames: readonly string[] = ["Unassigned", "Spectator", "Team 2", "Team 3"];
  /** The entity that holds the props of `GameRules_GetProp`, while a map is running. */
  proxy: Entity | undefined;

  constructor(protected readonly server: Server) {}

  /** Undefined for a name that `CreateEntityByName` refuses. */
  classOf(_classname: string): EntityClass | undefined {
    return baseEntity;
  }

  /** Every class that `FindSendPropInfo` knows. */
  get classes(): readonly EntityClass[] {
    return [baseEntity, basePlayer];
  }

  spawn(_entity: Entity): void {}

  /** Runs for each user command of a player. */
  think(_player: Entity): void {}

  changeTeam(client: Client, team: number): void {
    if (team === client.team || team < 0 || team >= this.teamNames.length) return;
    // The event comes first, so its handlers still see the old team.
    this.announceTeam(client, team);
    client.team = team;
  }

  /** Runs while a client who is disconnecting still has an entity. */
  leave(_client: Client): void {}

  suicide(client: Client): void {
    if (!client.alive) return;
    client.alive = false;
    this.server.events.fire("player_death", { userid: client.userId, attacker: client.userId, weapon: "world" });
  }

  protected announceTeam({ userId, team: oldteam, bot, name }: Client, team: number, disconnect = false): void {
    this.server.events.fire("player_team", { userid: userId, team, oldteam, disconnect, isbot: bot, name });
  }
}
