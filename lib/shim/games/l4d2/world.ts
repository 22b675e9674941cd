import type { Client } from "../../core/client.ts";
import type { Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { Entities } from "../../natives/entities/entities.ts";
import { type Entity, MoveType } from "../../natives/entities/entity.ts";
import { type Input, UserCommands } from "../../natives/entities/user-commands.ts";
import { Weapons } from "../../natives/entities/weapons.ts";
import { EntityOutputs } from "../../natives/sdktools/entity-io.ts";
import { hasInfectedPlayers, modeOf, setting } from "./cvars.ts";
import { Director } from "./director.ts";
import { populate } from "./items.ts";
import { defaultSpots, type Spot } from "./spots.ts";
import { Team, TerrorRules } from "./teams.ts";
import { regionOf } from "./terrain.ts";

const FL_INWATER = 1 << 9;

/** A client, or a test's player that stands for one. */
export type Who = Client | { readonly client: Client };

function clientOf(who: Who): Client {
  return "client" in who ? who.client : who;
}

/** What happens in the game that no plugin causes: rounds, and what players do with their bodies. */
export class World {
  /** What the map places at the start of each round. */
  spots: readonly Spot[] = defaultSpots;
  readonly teams: TerrorRules;
  readonly director: Director;
  readonly entities: Entities;
  private roundOver = false;

  constructor(private readonly server: Server) {
    this.teams = server.use(TerrorRules);
    this.director = server.use(Director);
    this.entities = server.use(Entities);
  }

  /** The entity with the props of `GameRules_GetProp`. */
  get rules(): Entity {
    return this.teams.proxy!;
  }

  body(who: Who): Entity {
    return this.entities.of(clientOf(who));
  }

  /** The buttons that a player holds and the way their mouse moves, until they are changed. */
  input(who: Who): Input {
    return this.server.use(UserCommands).inputOf(clientOf(who));
  }

  /** False if the player cannot move. */
  walk(who: Who, to: Vector): boolean {
    const body = this.body(who);
    if (this.server.clock.paused || body.number("m_MoveType") === MoveType.None) return false;
    body.origin = to;
    if (clientOf(who).team === Team.Survivors && regionOf(to) !== "start") this.director.notice(clientOf(who));
    return true;
  }

  /** How deep a player stands in water: 0 not at all, 1 feet, 2 waist, 3 eyes. */
  wade(who: Who, level: number): void {
    const body = this.body(who);
    body.set("m_nWaterLevel", level);
    body.set("m_fFlags", (body.number("m_fFlags") & ~FL_INWATER) | (level > 0 ? FL_INWATER : 0));
  }

  give(who: Who, classname: string): Entity {
    const item = this.entities.create(classname);
    if (!item) throw new Error(`There is no item ${classname}`);
    this.entities.spawn(item);
    item.origin = this.body(who).origin;
    this.server.use(Weapons).equip(this.body(who), item);
    return item;
  }

  hurt(who: Who, damage: number): void {
    if (setting(this.server, "god")) return;
    const health = Math.max(1, this.body(who).number("m_iHealth") - damage);
    this.body(who).set("m_iHealth", health);
    this.server.events.fire("player_hurt", { userid: clientOf(who).userId, health, dmg_health: damage });
  }

  /** `subject` goes down, and `helper` starts to pick them up. */
  beginRevive(helper: Who, subject: Who): void {
    this.body(subject).set("m_isIncapacitated", true);
    this.body(subject).set("m_reviveOwner", this.body(helper));
    this.body(helper).set("m_reviveTarget", this.body(subject));
    this.server.events.fire("revive_begin", { userid: clientOf(helper).userId, subject: clientOf(subject).userId });
  }

  finishRevive(subject: Who): void {
    const body = this.body(subject);
    const helper = this.entities.byHandle(body.number("m_reviveOwner"));
    const { userId } = clientOf(subject);
    helper?.set("m_reviveTarget", undefined);
    body.set("m_reviveOwner", undefined);
    for (const flag of ["m_isIncapacitated", "m_isHangingFromLedge"]) body.set(flag, false);
    this.server.events.fire("revive_success", { userid: helper?.client?.userId ?? userId, subject: userId });
  }

  /** The end of the opening camera flight lets the survivors walk and starts the director's timers afresh. */
  endIntro(): void {
    for (const client of this.teams.members(Team.Survivors)) this.body(client).set("m_MoveType", MoveType.Walk);
    this.director.restartTimers();
    this.server.events.fire("gameinstructor_draw");
    const director = this.entities.all.find(({ classname }) => classname === "info_director")!;
    this.server.use(EntityOutputs).fire(director, "OnGameplayStart");
  }

  endRound(): void {
    if (!this.roundOver) this.server.events.fire("round_end");
    this.roundOver = true;
  }

  /** The other team's half. After a second half comes a new first one, as in scavenge; co-op has no halves. */
  nextRound(): void {
    this.endRound();
    if (hasInfectedPlayers(this.server)) {
      const secondHalf = !this.rules.number("m_bInSecondHalfOfRound");
      this.rules.set("m_bInSecondHalfOfRound", secondHalf);
      this.rules.set("m_bAreTeamsFlipped", !this.rules.number("m_bAreTeamsFlipped"));
      if (!secondHalf) this.rules.set("m_nRoundNumber", this.rules.number("m_nRoundNumber") + 1);
      this.teams.swapSides();
    }
    this.restartRound();
  }

  /** The same half again, from the start. */
  restartRound(): void {
    const { entities, rules, server } = this;
    for (const entity of entities.all)
      if (entity.index > server.game.maxClients && entity !== rules && entity !== this.teams.resource)
        entities.remove(entity);
    populate(server, [{ classname: "info_director", origin: [0, 0, 0] }, ...this.spots]);
    for (const client of server.clients.inGame) this.teams.respawn(client);
    this.roundOver = false;
    if (modeOf(server) === "scavenge") rules.set("m_flAccumulatedTime", setting(server, "scavenge_round_initial_time"));
    server.events.fire("round_start");
    // The director comes after the event, so a timer that a plugin starts there is lost.
    this.director.reset();
  }

  startMap(): void {
    this.teams.proxy = this.entities.create("terror_gamerules");
    this.teams.resource = this.entities.create("terror_player_manager");
    this.rules.set("m_nRoundNumber", 1);
    this.restartRound();
  }
}
