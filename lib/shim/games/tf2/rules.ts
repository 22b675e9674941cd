import type { Client } from "../../core/client.ts";
import type { EventValue } from "../../core/events.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { EntityClass } from "../../natives/entities/classes.ts";
import type { Entity } from "../../natives/entities/entity.ts";
import type { Harm } from "../../natives/entities/harm.ts";
import { Weapons } from "../../natives/entities/weapons.ts";
import { TeamRules } from "../team-rules.ts";
import { classNamed, classOf, CONDITION_PROPS, playerClasses, tfClasses, tfPlayer } from "./classes.ts";

// prettier-ignore
export enum Condition { Disguised = 3, Ubercharged = 5, Kritzkrieged = 11, Dazed = 15, OnFire = 22, Bleeding = 25 }

/** A player's entity, or a test's player. */
interface Thing {
  readonly client?: Client;
}

const DMG_CRIT = 1 << 20;
const CRIT_FACTOR = 3;

/** Team Fortress 2: `server.use(Fortress)`. Items have no attributes, damage does not fall off, and no crit is random. */
export class Fortress extends TeamRules {
  override readonly playerClass = tfPlayer;
  override readonly teamNames = ["Unassigned", "Spectator", "Red", "Blue"];
  override readonly missingHooks = [];
  protected readonly fixtures = ["tf_gamerules", "tf_player_manager"] as const;
  /** The `TFHoliday` values that are on. */
  readonly holidays = new Set<number>();
  /** For each player and condition, what calls off its end. */
  private readonly endings = new Map<string, () => void>();

  override classOf(classname: string): EntityClass {
    return classOf(classname);
  }

  override get classes(): readonly EntityClass[] {
    return [...super.classes, ...tfClasses];
  }

  override slotOf({ classname }: Entity): number {
    return Math.max(0, ...playerClasses.map(({ kit }) => kit.findIndex(([name]) => classname === `tf_weapon_${name}`)));
  }

  /** The player spawns as that class. Until they choose, they are a scout. */
  chooseClass(who: Thing, name: string): void {
    if (classNamed(name) === 0) throw new Error(`There is no class "${name}"`);
    const player = this.entities.of(who.client!);
    player.set("m_iDesiredPlayerClass", classNamed(name));
    this.server.events.fire("player_changeclass", { userid: who.client!.userId, class: classNamed(name) });
    this.respawn(who.client!);
  }

  /** Puts an item into the player's hands, in place of the one in its slot. */
  equip(who: Thing, classname: string, definition: number): Entity {
    const [player, weapons] = [this.entities.of(who.client!), this.server.use(Weapons)];
    const weapon = this.entities.create(classname)!;
    const old = weapons.inSlot(player, this.slotOf(weapon));
    if (old && weapons.takeAway(player, old)) this.entities.kill(old);
    weapon.set("m_iItemDefinitionIndex", definition);
    this.entities.spawn(weapon);
    weapons.equip(player, weapon);
    weapons.switchTo(player, weapon);
    return weapon;
  }

  /** Whether an attack with the weapon is critical, once plugins have had their say. */
  isCritical(who: Thing, weapon: Entity): boolean {
    const own = this.hasCondition(who, Condition.Kritzkrieged);
    const answer = Int32Array.of(Number(own));
    const args = [who.client!.index, weapon.index, weapon.classname, answer];
    return this.server.forwards.fire("TF2_CalcIsAttackCritical", args, ExecType.Hook) > Number(Action.Continue)
      ? answer[0] !== 0
      : own;
  }

  hasCondition(who: Thing, condition: number): boolean {
    return (this.entities.of(who.client!).number(CONDITION_PROPS[condition >> 5]) & (1 << condition)) !== 0;
  }

  /** Plugins hear of it in the next frame. A negative `seconds` is for good. */
  setCondition(who: Thing, condition: number, isOn: boolean, seconds = -1): void {
    const { clock, forwards } = this.server;
    const [player, prop] = [this.entities.of(who.client!), CONDITION_PROPS[condition >> 5]];
    const key = `${player.handle} ${condition}`;
    const isThere = (): boolean => this.entities.byHandle(player.handle) === player;
    this.endings.get(key)?.();
    this.endings.delete(key);
    if (isOn && seconds >= 0)
      this.endings.set(
        key,
        clock.after(seconds, () => isThere() && this.setCondition(who, condition, false)),
      );
    if (this.hasCondition(who, condition) === isOn) return;
    player.set(prop, player.number(prop) ^ (1 << condition));
    clock.nextFrame(
      () =>
        isThere() && forwards.fire(isOn ? "TF2_OnConditionAdded" : "TF2_OnConditionRemoved", [player.index, condition]),
    );
  }

  override weigh(victim: Entity, harm: Harm): Harm | undefined {
    if (victim.client && this.hasCondition(victim, Condition.Ubercharged)) return undefined;
    if (this.isFriendlyFire(victim, harm) && !this.setting("mp_friendlyfire")) return undefined;
    return victim.client && harm.type & DMG_CRIT ? { ...harm, amount: harm.amount * CRIT_FACTOR } : harm;
  }

  override hurt(victim: Entity, harm: Harm, damageamount: number): void {
    const health = Math.max(0, victim.number("m_iHealth"));
    const crit = (harm.type & DMG_CRIT) !== 0;
    this.server.events.fire("player_hurt", {
      ...super.describe(victim.client!, harm),
      health,
      damageamount,
      crit,
      custom: harm.custom,
    });
  }

  override die(client: Client, harm: Harm): void {
    super.die(client, harm);
    if (client.inGame) this.clearConditions(this.entities.of(client));
  }

  /** As a resupply locker does. */
  regenerate(player: Entity): void {
    const { health, speed, kit } = playerClasses[Math.max(player.number("m_iClass"), 1) - 1];
    const weapons = this.server.use(Weapons);
    player.set("m_iMaxHealth", health);
    player.set("m_iHealth", Math.max(health, player.number("m_iHealth")));
    player.set("m_flMaxspeed", speed);
    const missing = kit.filter((_, slot) => !weapons.inSlot(player, slot));
    for (const [name, definition] of missing.toReversed()) this.equip(player, `tf_weapon_${name}`, definition);
    this.server.events.fire("post_inventory_application", { userid: player.client!.userId });
  }

  protected outfit(player: Entity): void {
    const chosen = player.number("m_iDesiredPlayerClass") || 1;
    if (chosen !== player.number("m_iClass")) this.server.use(Weapons).strip(player);
    player.set("m_iClass", chosen);
    player.set("m_iHealth", 0);
    this.clearConditions(player);
    this.regenerate(player);
  }

  protected override describe(client: Client, harm: Harm): Record<string, EventValue> {
    const item = harm.weapon?.type.props.has("m_iItemDefinitionIndex")
      ? harm.weapon.number("m_iItemDefinitionIndex")
      : -1;
    const own = {
      victim_entindex: client.index,
      inflictor_entindex: harm.inflictor?.index ?? 0,
      weapon_def_index: item,
    };
    return {
      ...super.describe(client, harm),
      ...own,
      damagebits: harm.type,
      customkill: harm.custom,
      assister: -1,
      death_flags: 0,
    };
  }

  private clearConditions(player: Entity): void {
    for (let condition = 0; condition < CONDITION_PROPS.length * 32; condition++)
      this.setCondition(player, condition, false);
  }
}
