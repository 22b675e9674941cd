import type { Client } from "../../core/client.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import { baseEntity, basePlayer, baseWeapon, playerResource } from "../../natives/entities/base-classes.ts";
import { EntityClass, propsIn } from "../../natives/entities/classes.ts";
import type { Entity } from "../../natives/entities/entity.ts";
import type { Harm } from "../../natives/entities/harm.ts";
import { Weapons } from "../../natives/entities/weapons.ts";
import { TeamScores } from "../../natives/sdktools/players.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { TeamRules } from "../team-rules.ts";

const [TERRORISTS, COUNTER_TERRORISTS] = [2, 3];
/** Of `CSRoundEndReason`, as Counter-Strike: Source numbers them. */
const [CTS_WIN, TERRORISTS_WIN, DRAW] = [7, 8, 9];
const winners: Readonly<Record<number, number>> = {
  0: 2,
  1: 3,
  2: 2,
  3: 2,
  4: 3,
  5: 3,
  6: 3,
  7: 3,
  8: 2,
  10: 3,
  11: 3,
  12: 2,
  13: 3,
  14: 2,
};
const ROUND_END_DELAY = 5;

/** In the order of `CSWeaponID`, from 1: the name, the slot and the price. */
// prettier-ignore
export const ARSENAL: readonly (readonly [string, number, number])[] = [
  ["p228", 1, 600], ["glock", 1, 400], ["scout", 0, 2750], ["hegrenade", 3, 300], ["xm1014", 0, 3000], ["c4", 4, 0],
  ["mac10", 0, 1400], ["aug", 0, 3500], ["smokegrenade", 3, 300], ["elite", 1, 800], ["fiveseven", 1, 750],
  ["ump45", 0, 1700], ["sg550", 0, 4200], ["galil", 0, 2000], ["famas", 0, 2250], ["usp", 1, 500], ["awp", 0, 4750],
  ["mp5navy", 0, 1500], ["m249", 0, 5750], ["m3", 0, 1700], ["m4a1", 0, 3100], ["tmp", 0, 1250], ["g3sg1", 0, 5000],
  ["flashbang", 3, 200], ["deagle", 1, 650], ["sg552", 0, 3500], ["ak47", 0, 2500], ["knife", 2, 0], ["p90", 0, 2350],
];

/** 0 for a name that is none. */
export function weaponId(name: string): number {
  return ARSENAL.findIndex(([alias]) => alias === name.toLowerCase().replace(/^weapon_/, "")) + 1;
}

const csPlayer = new EntityClass(
  "CCSPlayer",
  {
    ...propsIn("both", { integer: "m_ArmorValue" }),
    ...propsIn("send", {
      integer: "m_iAccount m_iClass m_iShotsFired m_iPlayerState m_iProgressBarDuration m_iAddonBits",
      flag: "m_bHasHelmet m_bHasDefuser m_bHasNightVision m_bNightVisionOn m_bInBuyZone m_bInBombZone m_bIsDefusing",
      float: "m_flFlashDuration m_flFlashMaxAlpha m_flStamina m_flVelocityModifier",
      entity: "m_hRagdoll",
    }),
    ...propsIn("none", { integer: "m_iMVPs", string: "m_szClan" }),
  },
  basePlayer,
);

const fixtureClasses = new Map([
  ["cs_player_manager", new EntityClass("CCSPlayerResource", {}, playerResource)],
  [
    "cs_gamerules",
    new EntityClass(
      "CCSGameRulesProxy",
      propsIn("send", { flag: "m_bFreezePeriod", integer: "m_iRoundTime", float: "m_fRoundStartTime" }),
      baseEntity,
    ),
  ],
]);

/** Counter-Strike: `server.use(Strike)`. A round ends when a team is dead. There are no objectives, clock or armour. */
export class Strike extends TeamRules {
  override readonly playerClass = csPlayer;
  override readonly teamNames = ["Unassigned", "Spectator", "TERRORIST", "CT"];
  protected readonly fixtures = ["cs_gamerules", "cs_player_manager"] as const;
  /** Calls off the next round, while this one is over. */
  private cancelRestart: (() => void) | undefined;

  override install(): void {
    super.install();
    this.server.hooks.on("mapStarted", () => this.startRound());
  }

  override classOf(classname: string): EntityClass | undefined {
    if (classname.startsWith("weapon_")) return weaponId(classname) > 0 ? baseWeapon : undefined;
    return fixtureClasses.get(classname) ?? baseEntity;
  }

  override get classes(): readonly EntityClass[] {
    return [...super.classes, csPlayer, ...fixtureClasses.values()];
  }

  override slotOf({ classname }: Entity): number {
    return ARSENAL[weaponId(classname) - 1][1];
  }

  /** Everyone on a team spawns. */
  startRound(): void {
    this.cancelRestart?.();
    this.cancelRestart = undefined;
    for (const client of this.server.clients.inGame) if (client.inGame) this.respawn(client);
    this.server.events.fire("round_start");
    this.server.events.fire("round_freeze_end");
  }

  /** `reason` is a `CSRoundEndReason`. False if a plugin forbade it. */
  endRound(reason: number, delay = ROUND_END_DELAY, asksPlugins = true): boolean {
    const { forwards, events, clock } = this.server;
    const refs = [Int32Array.of(floatToCell(delay)), Int32Array.of(reason)];
    const verdict: Action = asksPlugins ? forwards.fire("CS_OnTerminateRound", refs, ExecType.Event) : Action.Continue;
    if (verdict >= Action.Handled) return false;
    const [seconds, why] = verdict === Action.Changed ? [cellToFloat(refs[0][0]), refs[1][0]] : [delay, reason];
    this.cancelRestart?.();
    this.cancelRestart = clock.after(seconds, () => this.startRound());
    events.fire("round_end", { winner: winners[why] ?? 1, reason: why });
    return true;
  }

  /** Moves a player without killing them. */
  switchTeam(client: Client, team: number): void {
    if (team === client.team || (team !== TERRORISTS && team !== COUNTER_TERRORISTS)) return;
    this.announceTeam(client, team);
    client.team = team;
  }

  priceOf({ index }: Entity, id: number): number {
    const [name, , own] = ARSENAL[id - 1];
    const price = Int32Array.of(own);
    const verdict: Action = this.server.forwards.fire("CS_OnGetWeaponPrice", [index, name, price], ExecType.Event);
    return verdict === Action.Continue ? own : price[0];
  }

  /** The client command `buy`. */
  buy(client: Client, name: string): void {
    const [player, weapons, id] = [this.entities.of(client), this.server.use(Weapons), weaponId(name)];
    const verdict: Action = this.server.forwards.fire("CS_OnBuyCommand", [client.index, name], ExecType.Event);
    if (verdict !== Action.Continue || id === 0 || !client.alive) return;
    const left = player.number("m_iAccount") - this.priceOf(player, id);
    if (left < 0) return;
    const old = weapons.inSlot(player, ARSENAL[id - 1][1]);
    if (old) this.dropWeapon(player, old);
    player.set("m_iAccount", left);
    weapons.give(player, `weapon_${ARSENAL[id - 1][0]}`);
  }

  dropWeapon(player: Entity, weapon: Entity, asksPlugins = true): void {
    const args = [player.index, weapon.index, false];
    const verdict: Action = asksPlugins
      ? this.server.forwards.fire("CS_OnCSWeaponDrop", args, ExecType.Event)
      : Action.Continue;
    if (verdict === Action.Continue) this.server.use(Weapons).drop(player, weapon);
  }

  override prepare(entity: Entity): void {
    super.prepare(entity);
    if (entity.client) entity.set("m_iAccount", this.setting("mp_startmoney"));
  }

  override weigh(victim: Entity, harm: Harm): Harm | undefined {
    return this.isFriendlyFire(victim, harm) && !this.setting("mp_friendlyfire") ? undefined : harm;
  }

  override die(client: Client, harm: Harm): void {
    super.die(client, harm);
    if (client.inGame && !client.alive) this.server.use(Weapons).strip(this.entities.of(client));
    const [terrorists, counter] = [TERRORISTS, COUNTER_TERRORISTS].map((team) =>
      this.server.clients.inGame.filter((each) => each.team === team),
    );
    const [hasTerrorists, hasCounter] = [terrorists, counter].map((team) => team.some(({ alive }) => alive));
    if (this.cancelRestart || (hasTerrorists && hasCounter) || this.setting("mp_ignore_round_win_conditions")) return;
    const reason = hasTerrorists ? TERRORISTS_WIN : hasCounter ? CTS_WIN : DRAW;
    const { byTeam } = this.server.use(TeamScores);
    if (this.endRound(reason) && reason !== DRAW) byTeam.set(winners[reason], (byTeam.get(winners[reason]) ?? 0) + 1);
  }

  protected outfit(player: Entity): void {
    const weapons = this.server.use(Weapons);
    player.set("m_iHealth", player.number("m_iMaxHealth"));
    player.set("m_flLaggedMovementValue", 1);
    if (!weapons.inSlot(player, 1))
      weapons.give(player, player.client!.team === TERRORISTS ? "weapon_glock" : "weapon_usp");
    if (!weapons.inSlot(player, 2)) weapons.give(player, "weapon_knife");
  }
}
