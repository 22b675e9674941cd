import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { baseEntity, basePlayer, baseWeapon, combatCharacter } from "./base-classes.ts";
import type { EntityClass } from "./classes.ts";
import { Damage } from "./damage.ts";
import { Entities, entityParameter } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";
import { EntityHooks, HOOK_KINDS, type HookKind } from "./entity-hooks.ts";
import { harmOf } from "./harm.ts";
import { Weapons } from "./weapons.ts";

function classNeededBy(kind: HookKind): EntityClass {
  if (/^(PreThink|PostThink|CanBeAutobalanced)/.test(kind)) return basePlayer;
  if (/^(Weapon|OnTakeDamageAlive)/.test(kind)) return combatCharacter;
  return kind.startsWith("Reload") ? baseWeapon : baseEntity;
}

/** Gives the reason if it cannot be done. */
function hook(call: NativeCall): string | undefined {
  const entities = call.server.use(Entities);
  const entity = entities.find(call.int(1));
  const kind = call.int(2) < 0 ? undefined : HOOK_KINDS.at(call.int(2));
  if (kind && entities.rules.missingHooks.includes(kind)) return "Hook type not supported on this game";
  if (!entity) return `Entity ${call.int(1)} is invalid`;
  if (!kind) return "Invalid hook type specified";
  if (!entity.type.is(classNeededBy(kind))) {
    return `Hook type not valid for this type of entity (${call.int(1)}/${entity.classname})`;
  }
  const hooks = call.server.use(EntityHooks);
  hooks.byEntity.set(entity, [...hooks.on(entity), { kind, callback: call.callback(3) }]);
  return undefined;
}

function party(call: NativeCall, n: number, role: string): Entity {
  return entityParameter(call, n, `Invalid entity index %d for ${role}`);
}

function vectorOrNone(call: NativeCall, n: number): Vector | undefined {
  return n > call.count || call.isNullVector(n) ? undefined : call.vector(n);
}

/** Parameter `n` as a weapon that `owner` carries. */
export function carriedWeapon(call: NativeCall, n: number, owner: Entity, invalid: string): Entity {
  const weapon = entityParameter(call, n, invalid);
  if (!weapon.type.is(baseWeapon)) throw new NativeError(`Entity index ${call.int(n)} is not a weapon`);
  if (weapon.number("m_hOwnerEntity") === owner.handle) return weapon;
  throw new NativeError(`Weapon ${call.int(n)} is not owned by client ${owner.index}`);
}

export const sdkHookNatives: NativeTable = {
  SDKHookEx: (call) => hook(call) === undefined,
  SDKHook(call) {
    const problem = hook(call);
    if (problem) throw new NativeError(problem);
  },
  SDKUnhook(call) {
    const entity = call.server.use(Entities).find(call.int(1));
    if (!entity) return;
    const hooks = call.server.use(EntityHooks);
    const [kind, callback] = [HOOK_KINDS[call.int(2)], call.optionalCallback(3)];
    hooks.byEntity.set(
      entity,
      hooks.on(entity).filter((other) => other.kind !== kind || other.callback !== callback),
    );
  },
  SDKHooks_TakeDamage(call) {
    const victim = party(call, 1, "victim");
    const harm = harmOf({
      inflictor: party(call, 2, "inflictor"),
      // The slip of the pen is SourceMod's.
      attacker: call.int(3) === NO_ENTITY ? undefined : party(call, 3, "attackerr"),
      amount: call.float(4),
      type: call.int(5),
      weapon: call.int(6) === NO_ENTITY ? undefined : party(call, 6, "weapon"),
      force: vectorOrNone(call, 7),
      position: vectorOrNone(call, 8),
    });
    call.server.use(Damage).deal(victim, harm, call.bool(9, true));
  },
  SDKHooks_DropWeapon(call) {
    const player = entityParameter(call, 1, "Invalid client index %d");
    if (!player.client) throw new NativeError(`Client index ${call.int(1)} not in game`);
    const weapon = carriedWeapon(call, 2, player, "Invalid entity index %d for weapon");
    call.server.use(Weapons).drop(player, weapon, call.bool(5, true));
    const velocity = vectorOrNone(call, 4);
    if (velocity) weapon.set("m_vecVelocity", velocity);
  },
};
