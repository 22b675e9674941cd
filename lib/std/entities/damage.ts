// Using this module makes the plugin need SDKHooks.
import { Action, type Ref, SDKHook, SDKHooks_TakeDamage, SDKHookType, SDKUnhook } from "typepawn/sourcemod";
import type { Subscription } from "../hooks";
import { isolate } from "../isolation";
import { Player } from "../players/player";
import { bodyOf, type Entity, entityAt, indexOrNone } from "./entity";
import { HookTable } from "./hook-table";

const HITGROUP_HEAD = 1;

/** A hit that is about to land. Change `amount` or `type` before the handler returns. */
export class Damage {
  /** @internal */
  isBlocked = false;

  constructor(
    public amount: float,
    /** `DMG_` bits. */
    public type: number,
    readonly attacker: Entity | undefined,
    /** What touched the victim: a rocket, or for a bullet the attacker. */
    readonly inflictor: Entity | undefined,
    /** Undefined where the game does not say, as in `onHit`. */
    readonly weapon: Entity | undefined,
    /** The part of the body. Only `onHit` knows it; elsewhere it is 0. */
    readonly hitGroup: number,
  ) {}

  get isHeadshot(): boolean {
    return this.hitGroup === HITGROUP_HEAD;
  }

  block(): void {
    this.isBlocked = true;
  }
}

type Handler = (damage: Damage) => void;

let harms: HookTable<Handler> | undefined;
let hits: HookTable<Handler> | undefined;

function decide(handlers: readonly Handler[], damage: Damage, amount: Ref<float>, type: Ref<number>): Action {
  for (const handler of handlers) isolate(() => handler(damage));
  if (damage.isBlocked) return Action.Plugin_Handled;
  if (damage.amount === amount.value && damage.type === type.value) return Action.Plugin_Continue;
  amount.value = damage.amount;
  type.value = damage.type;
  return Action.Plugin_Changed;
}

function harming(
  victim: number,
  attacker: Ref<number>,
  inflictor: Ref<number>,
  amount: Ref<float>,
  type: Ref<number>,
  weapon: Ref<number>,
): Action {
  const damage = new Damage(
    amount.value,
    type.value,
    entityAt(attacker.value),
    entityAt(inflictor.value),
    entityAt(weapon.value),
    0,
  );
  return decide(harms?.of(victim) ?? [], damage, amount, type);
}

function hitting(
  victim: number,
  attacker: Ref<number>,
  inflictor: Ref<number>,
  amount: Ref<float>,
  type: Ref<number>,
  _ammo: Ref<number>,
  _hitBox: number,
  hitGroup: number,
): Action {
  const damage = new Damage(
    amount.value,
    type.value,
    entityAt(attacker.value),
    entityAt(inflictor.value),
    undefined,
    hitGroup,
  );
  return decide(hits?.of(victim) ?? [], damage, amount, type);
}

function entityOf(target: Entity | Player | undefined): Entity | undefined {
  return target instanceof Player ? bodyOf(target) : target;
}

/** Runs before any damage to the victim, and before the game applies armour, crits and friendly fire. */
export function onDamage(victim: Entity | Player, handler: (damage: Damage) => void): Subscription {
  harms ??= new HookTable<Handler>(
    (index) => SDKHook(index, SDKHookType.SDKHook_OnTakeDamage, harming),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_OnTakeDamage, harming),
  );
  return harms.add(entityOf(victim), handler);
}

/** Runs for each bullet or blow that lands on a part of the victim, before `onDamage`. */
export function onHit(victim: Entity | Player, handler: (damage: Damage) => void): Subscription {
  hits ??= new HookTable<Handler>(
    (index) => SDKHook(index, SDKHookType.SDKHook_TraceAttack, hitting),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_TraceAttack, hitting),
  );
  return hits.add(entityOf(victim), handler);
}

export interface HurtOptions {
  /** Default: the world. */
  attacker?: Entity | Player;
  type?: number;
}

/** Deals damage. `onDamage` does not see it, so a handler can call this without calling itself. */
export function hurt(victim: Entity | Player, amount: float, { attacker, type }: HurtOptions = {}): void {
  const target = entityOf(victim);
  if (target === undefined || !target.exists) return;
  const source = indexOrNone(entityOf(attacker));
  const blamed = source === -1 ? 0 : source;
  SDKHooks_TakeDamage(target.index, blamed, blamed, amount, type ?? 0);
}
