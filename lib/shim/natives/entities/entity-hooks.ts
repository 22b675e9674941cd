import type { NativeTable } from "../../core/extension.ts";
import { Action, callAll, ExecType } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities } from "./entities.ts";
import type { Entity } from "./entity.ts";

/** The values of `SDKHookType` that something in the shim sets off. */
const kinds = {
  4: "PreThink",
  5: "PostThink",
  7: "Spawn",
  19: "PreThinkPost",
  20: "PostThinkPost",
  24: "SpawnPost",
} as const;

export type HookKind = (typeof kinds)[keyof typeof kinds];

interface Hook {
  readonly kind: HookKind;
  readonly callback: Callback;
}

export class EntityHooks {
  readonly byEntity = new WeakMap<Entity, Hook[]>();

  on(entity: Entity): Hook[] {
    return (this.byEntity.get(entity) ?? []).filter(({ callback }) => callback.plugin.runnable);
  }

  /** False if a hook asked the game not to go on. */
  run(entity: Entity, kind: HookKind): boolean {
    if (!this.byEntity.has(entity)) return true;
    const hooks = this.on(entity).filter((hook) => hook.kind === kind);
    const callbacks = hooks.map(({ callback }) => callback);
    return (callAll(callbacks, [entity.index], ExecType.Event) ?? Action.Continue) < Action.Handled;
  }
}

/** False if there is no such entity. */
function hook(call: NativeCall): boolean {
  const entity = call.server.use(Entities).find(call.int(1));
  const kind = kinds[call.int(2) as keyof typeof kinds] as HookKind | undefined;
  if (!kind) throw new NativeError(`The shim does not model SDKHook type ${call.int(2)}`);
  if (!entity) return false;
  const hooks = call.server.use(EntityHooks);
  const added = { kind, callback: call.callback(3) };
  hooks.byEntity.set(entity, [...hooks.on(entity), added]);
  return true;
}

export const sdkHookNatives: NativeTable = {
  SDKHookEx: hook,
  SDKHook: (call) => {
    if (!hook(call)) throw new NativeError(`Entity ${call.int(1)} is invalid`);
  },
  SDKUnhook: (call) => {
    const entity = call.server.use(Entities).find(call.int(1));
    if (!entity) return;
    const hooks = call.server.use(EntityHooks);
    const kind = kinds[call.int(2) as keyof typeof kinds];
    const stays = (other: Hook): boolean => other.kind !== kind || other.callback !== call.callback(3);
    hooks.byEntity.set(entity, hooks.on(entity).filter(stays));
  },
};
