import type { Client } from "../../core/client.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { EntityClass } from "../../natives/entities/classes.ts";
import { Entities } from "../../natives/entities/entities.ts";
import { type Entity, MoveType } from "../../natives/entities/entity.ts";
import { GameRules } from "../../natives/entities/game-rules.ts";
import type { Harm } from "../../natives/entities/harm.ts";
import { hasFreeSlot } from "../../natives/entities/players.ts";
import { Button } from "../../natives/entities/user-commands.ts";
import { Weapons } from "../../natives/entities/weapons.ts";
import { allClasses, classOf, terrorPlayer } from "./classes.ts";
import { setting } from "./cvars.ts";
import { spawnItem } from "./items.ts";
import { START_POINT } from "./terrain.ts";
import { slotOf } from "./weapons.ts";

export enum Team {
  None,
  Spectators,
  Survivors,
  Infected,
}

export enum ZombieClass {
  Smoker = 1,
  Boomer,
  Hunter,
  Spitter,
  Jockey,
  Charger,
  Witch,
  Tank,
  Survivor,
}

const CHARACTERS = ["Nick", "Rochelle", "Coach", "Ellis"];

/** Who is on which team. A survivor's body stays in the game: a bot takes it over, or hands it over. */
export class TerrorRules extends GameRules {
  override readonly playerClass = terrorPlayer;
  override readonly teamNames = ["Unassigned", "Spectator", "Survivor", "Infected", "L4D1_Survivor"];
  override readonly missingHooks = ["CanBeAutobalanced", "GroundEntChangedPost"] as const;
  /** The game's own bots, as opposed to a plugin's fake clients. */
  private readonly survivorBots = new WeakSet<Client>();

  override classOf(classname: string): EntityClass | undefined {
    return classOf(classname);
  }

  override get classes(): readonly EntityClass[] {
    return [...super.classes, ...allClasses];
  }

  override slotOf({ classname }: Entity): number {
    return slotOf(classname);
  }

  override weigh(victim: Entity, harm: Harm): Harm | undefined {
    const isSafe =
      victim.client?.team === Team.Survivors
        ? setting(this.server, "god")
        : victim.client && victim.number("m_isGhost");
    return isSafe ? undefined : harm;
  }

  /** A survivor who is on their feet goes down instead, unless they have been down too often. */
  override die(client: Client, harm: Harm): void {
    const body = this.server.use(Entities).of(client);
    const hasStrikesLeft =
      body.number("m_currentReviveCount") < setting(this.server, "survivor_max_incapacitated_count");
    const goesDown = client.team === Team.Survivors && hasStrikesLeft && !body.number("m_isIncapacitated");
    if (!goesDown || body.number("m_iHealth") > 0) return super.die(client, harm);
    body.set("m_isIncapacitated", true);
    body.set("m_iHealth", setting(this.server, "survivor_incap_health"));
    this.server.events.fire("player_incapacitated", this.describe(client, harm));
  }

  override spawn(entity: Entity): void {
    spawnItem(this.server, entity);
  }

  /** A ghost that no survivor can see spawns on a new press of attack. */
  override think(player: Entity): void {
    const pressed = player.number("m_afButtonPressed") & Button.Attack;
    if (pressed && !player.number("m_hasVisibleThreats")) player.set("m_isGhost", false);
  }

  override changeTeam(client: Client, team: number): void {
    const before = client.team;
    super.changeTeam(client, team);
    if (client.team === before || !client.inGame) return;
    if (before === Team.Survivors) this.replaceWithBot(client);
    this.respawn(client);
  }

  override leave(client: Client): void {
    if (this.server.clients.leavingMap) return;
    this.announceTeam(client, Team.None, true);
    if (client.team === Team.Survivors) this.replaceWithBot(client);
  }

  members(team: Team): Client[] {
    return this.server.clients.inGame.filter((client) => client.team === team);
  }

  fillSurvivors(): void {
    const missing = setting(this.server, "survivor_limit") - this.members(Team.Survivors).length;
    for (let i = 0; i < missing; i++) this.addBot();
  }

  /** False if there is no bot to take over. */
  takeOverBot(client: Client): boolean {
    const bot = this.members(Team.Survivors).find((other) => this.survivorBots.has(other));
    if (!bot || client.team === Team.Survivors) return false;
    this.changeTeam(client, Team.Survivors);
    this.handOver(bot, client);
    this.server.events.fire("bot_player_replace", { bot: bot.userId, player: client.userId });
    this.server.clients.kick(bot, "Kicked");
    return true;
  }

  /** Survivors and infected change places, as between the halves of a round. */
  swapSides(): void {
    const [survivors, infected] = [this.members(Team.Survivors), this.members(Team.Infected)];
    for (const client of survivors) if (!client.bot) this.changeTeam(client, Team.Infected);
    for (const client of infected)
      if (!client.bot && !this.takeOverBot(client)) this.changeTeam(client, Team.Spectators);
  }

  /** Puts a client in the state in which its team begins a round. */
  override respawn(client: Client): void {
    const player = this.server.use(Entities).of(client);
    const { team, index } = client;
    const ghost = team === Team.Infected && this.mayBecomeGhost(client);
    client.alive = team === Team.Survivors || ghost;
    player.set("m_isGhost", ghost);
    player.set("m_zombieClass", team === Team.Survivors ? ZombieClass.Survivor : ghost ? ZombieClass.Hunter : 0);
    player.set("m_MoveType", client.alive ? MoveType.Walk : MoveType.Observer);
    for (const flag of ["m_isIncapacitated", "m_isHangingFromLedge"]) player.set(flag, false);
    for (const weapon of this.server.use(Weapons).carried(player)) this.server.use(Weapons).takeAway(player, weapon);
    for (const { name, kind } of terrorPlayer.props.values()) if (kind === "entity") player.set(name, undefined);
    player.origin = START_POINT;
    if (team === Team.Survivors) this.server.events.fire("player_spawn", { userid: client.userId });
    if (ghost) this.server.forwards.fire("L4D_OnEnterGhostState", [index]);
  }

  private mayBecomeGhost({ index }: Client): boolean {
    return this.server.forwards.fire("L4D_OnEnterGhostStatePre", [index], ExecType.Event) < Action.Handled;
  }

  private addBot(): Client | undefined {
    const { clients } = this.server;
    if (!hasFreeSlot(this.server)) return undefined;
    const name = CHARACTERS.find((character) => clients.all.every((other) => other.name !== character)) ?? "Survivor";
    const bot = clients.connect({ name, bot: true });
    this.survivorBots.add(bot);
    if (bot.inGame) this.changeTeam(bot, Team.Survivors);
    return bot.inGame ? bot : undefined;
  }

  private replaceWithBot(client: Client): void {
    const bot = this.survivorBots.has(client) ? undefined : this.addBot();
    if (!bot) return;
    this.handOver(client, bot);
    this.server.events.fire("player_bot_replace", { player: client.userId, bot: bot.userId });
  }

  private handOver(from: Client, to: Client): void {
    const [body, heir] = [from, to].map(({ index }) => this.server.use(Entities).find(index));
    if (!body || !heir) return;
    for (const prop of ["m_vecOrigin", "m_iHealth", "m_isIncapacitated", "m_lifeState"]) heir.set(prop, body.get(prop));
  }
}
