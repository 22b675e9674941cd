import type { Client } from "../../core/client.ts";
import type { EventValue } from "../../core/events.ts";
import type { Server } from "../../core/server.ts";
import { baseAnimating, baseEntity, basePlayer, baseWeapon, combatCharacter, TAKES_DAMAGE } from "./base-classes.ts";
import type { EntityClass } from "./classes.ts";
import { type Entity, MoveType } from "./entity.ts";
import type { HookKind } from "./entity-hooks.ts";
import { type Harm, suicideBy } from "./harm.ts";

const FULL_HEALTH = 100;
const SOLID_BOX = 2;

/** What the game, and not the engine, decides. These are the rules of a game that has none of its own. */
export class GameRules {
  readonly playerClass: EntityClass = basePlayer;
  readonly teamNames: readonly string[] = ["Unassigned", "Spectator", "Team 2", "Team 3"];
  /** The kinds for which SDKHooks has no gamedata in this game. */
  readonly missingHooks: readonly HookKind[] = ["CanBeAutobalanced"];
  /** The entity that holds the props of `GameRules_GetProp`, while a map is running. */
  proxy: Entity | undefined;
  /** The entity of `GetPlayerResourceEntity`. */
  resource: Entity | undefined;

  constructor(protected readonly server: Server) {}

  /** Undefined for a name that `CreateEntityByName` refuses. */
  classOf(classname: string): EntityClass | undefined {
    return classname.startsWith("weapon_") ? baseWeapon : baseEntity;
  }

  /** Every class that `FindSendPropInfo` knows. */
  get classes(): readonly EntityClass[] {
    return [baseEntity, baseAnimating, baseWeapon, combatCharacter, basePlayer];
  }

  /** Gives a new entity its first values, before plugins hear of it. */
  prepare(entity: Entity): void {
    entity.set("m_clrRender", -1);
    entity.set("m_flModelScale", 1);
    if (!entity.client) return;
    const numbers = { m_takedamage: TAKES_DAMAGE, m_MoveType: MoveType.Walk, m_nSolidType: SOLID_BOX };
    for (const [name, value] of Object.entries(numbers)) entity.set(name, value);
    for (const name of ["m_iHealth", "m_iMaxHealth"]) entity.set(name, FULL_HEALTH);
    entity.set("m_flLaggedMovementValue", 1);
    entity.set("m_vecMins", [-16, -16, 0]);
    entity.set("m_vecMaxs", [16, 16, 72]);
  }

  spawn(_entity: Entity): void {}

  /** Brings a player to life. */
  respawn(client: Client): void {
    client.alive = true;
    this.server.events.fire("player_spawn", { userid: client.userId });
  }

  /** Runs for each user command of a player. */
  think(_player: Entity): void {}

  /** For `GetPlayerWeaponSlot`. */
  slotOf(_weapon: Entity): number {
    return 0;
  }

  /** What the game makes of a hit between the hooks `OnTakeDamage` and `OnTakeDamageAlive`. Undefined is no harm. */
  weigh(_victim: Entity, harm: Harm): Harm | undefined {
    return harm;
  }

  /** Runs when a hit has taken `lost` from a player's health. */
  hurt(victim: Entity, harm: Harm, lost: number): void {
    const health = Math.max(0, victim.number("m_iHealth"));
    this.server.events.fire("player_hurt", { ...this.describe(victim.client!, harm), health, dmg_health: lost });
  }

  /** Runs when a hit has left a player no health. */
  die(client: Client, harm: Harm): void {
    client.alive = false;
    this.server.events.fire("player_death", this.describe(client, harm));
  }

  changeTeam(client: Client, team: number): void {
    if (team === client.team || team < 0 || team >= this.teamNames.length) return;
    // The event comes first, so its handlers still see the old team.
    this.announceTeam(client, team);
    client.team = team;
  }

  /** Runs while a client who is disconnecting still has an entity. */
  leave(_client: Client): void {}

  suicide(player: Entity): void {
    if (player.client!.alive) this.die(player.client!, suicideBy(player));
  }

  /** The fields that `player_hurt` and `player_death` share. */
  protected describe({ userId }: Client, { attacker, weapon }: Harm): Record<string, EventValue> {
    const name = weapon?.classname.replace(/^(tf_)?weapon_/, "") ?? "world";
    return { userid: userId, attacker: attacker?.client?.userId ?? 0, weapon: name };
  }

  protected isFriendlyFire({ client }: Entity, { attacker }: Harm): boolean {
    const friend = attacker?.client;
    return client !== undefined && friend !== undefined && friend !== client && friend.team === client.team;
  }

  protected announceTeam({ userId, team: oldteam, bot, name }: Client, team: number, disconnect = false): void {
    this.server.events.fire("player_team", { userid: userId, team, oldteam, disconnect, isbot: bot, name });
  }
}
