import { Action, callAll, ExecType } from "../../core/forwards.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Argument } from "../../vm/arguments.ts";
import type { Entity } from "./entity.ts";

/** In the order of `SDKHookType`. */
// prettier-ignore
export const HOOK_KINDS = [
  "EndTouch", "FireBulletsPost", "OnTakeDamage", "OnTakeDamagePost", "PreThink", "PostThink", "SetTransmit", "Spawn",
  "StartTouch", "Think", "Touch", "TraceAttack", "TraceAttackPost", "WeaponCanSwitchTo", "WeaponCanUse", "WeaponDrop",
  "WeaponEquip", "WeaponSwitch", "ShouldCollide", "PreThinkPost", "PostThinkPost", "ThinkPost", "EndTouchPost",
  "GroundEntChangedPost", "SpawnPost", "StartTouchPost", "TouchPost", "VPhysicsUpdate", "VPhysicsUpdatePost",
  "WeaponCanSwitchToPost", "WeaponCanUsePost", "WeaponDropPost", "WeaponEquipPost", "WeaponSwitchPost", "Use", "UsePost",
  "Reload", "ReloadPost", "GetMaxHealth", "Blocked", "BlockedPost", "OnTakeDamageAlive", "OnTakeDamageAlivePost",
  "CanBeAutobalanced",
] as const;

export type HookKind = (typeof HOOK_KINDS)[number];

/** The kinds that have a `Post` twin. */
type PairedKind = { [Kind in HookKind]: `${Kind}Post` extends HookKind ? Kind : never }[HookKind];

interface Hook {
  readonly kind: HookKind;
  readonly callback: Callback;
}

/** What plugins have hooked with SDKHooks. A hook goes with its entity. */
export class EntityHooks {
  readonly byEntity = new WeakMap<Entity, Hook[]>();

  on(entity: Entity): Hook[] {
    return (this.byEntity.get(entity) ?? []).filter(({ callback }) => callback.plugin.runnable);
  }

  callbacks(entity: Entity, kind: HookKind): Callback[] {
    return this.on(entity).flatMap((hook) => (hook.kind === kind ? hook.callback : []));
  }

  /** Calls every hook, with the entity before `args`, and gives the highest result. */
  ask(entity: Entity, kind: HookKind, args: readonly Argument[] = []): Action {
    if (!this.byEntity.has(entity)) return Action.Continue;
    return callAll(this.callbacks(entity, kind), [entity.index, ...args], ExecType.Event) ?? Action.Continue;
  }

  /** False if a hook asked the game not to go on. */
  run(entity: Entity, kind: HookKind, args: readonly Argument[] = []): boolean {
    return this.ask(entity, kind, args) < Action.Handled;
  }

  /** Does `deed` unless a hook forbids it, and says which. The post hooks run either way. */
  around(entity: Entity, kind: PairedKind, args: readonly Argument[], deed?: () => void): boolean {
    const isAllowed = this.run(entity, kind, args);
    if (isAllowed) deed?.();
    this.run(entity, `${kind}Post`, args);
    return isAllowed;
  }
}
