import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, entityParameter, MAX_EDICTS, REFERENCE_BIT } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";

function maybeEntity(call: NativeCall): Entity | undefined {
  return call.server.use(Entities).find(call.int(1));
}

function removable(call: NativeCall, kind: "Entity" | "Edict"): Entity {
  const entity = entityParameter(call, 1, `${kind} -1 (%d) is not a valid ${kind.toLowerCase()}`);
  if (entity.index === 0) throw new NativeError(`Cannot remove worldspawn (${kind.toLowerCase()} 0)`);
  return entity;
}

export const edictNatives: NativeTable = {
  GetMaxEntities: () => MAX_EDICTS,
  GetEntityCount: (call) => call.server.use(Entities).end,
  IsValidEntity: (call) => maybeEntity(call) !== undefined,
  IsValidEdict: (call) => maybeEntity(call) !== undefined,
  IsEntNetworkable: (call) => maybeEntity(call) !== undefined,
  EntIndexToEntRef: (call) => {
    const entity = maybeEntity(call);
    return entity ? entity.handle | REFERENCE_BIT : NO_ENTITY;
  },
  EntRefToEntIndex: (call) => (call.int(1) >= 0 ? call.int(1) : (maybeEntity(call)?.index ?? NO_ENTITY)),
  MakeCompatEntRef: (call) => maybeEntity(call)?.index ?? call.int(1),
  GetEdictFlags: (call) => entityParameter(call, 1, "Invalid edict (-1 - %d)").edictFlags,
  SetEdictFlags: (call) => void (entityParameter(call, 1, "Invalid edict (-1 - %d)").edictFlags = call.int(2)),
  RemoveEntity: (call) => call.server.use(Entities).kill(removable(call, "Entity")),
  RemoveEdict: (call) => call.server.use(Entities).remove(removable(call, "Edict")),
  GetEdictClassname: (call) =>
    call.setString(2, call.int(3), entityParameter(call, 1, "Invalid edict (-1 - %d)").classname) > 0,
  GetEntityNetClass: (call) =>
    call.setString(2, call.int(3), entityParameter(call, 1, "Invalid entity (-1 - %d)").type.netClass) > 0,
  GetEntityFlags: (call) => entityParameter(call, 1).number("m_fFlags"),
  SetEntityFlags: (call) => entityParameter(call, 1).set("m_fFlags", call.int(2)),
  // Nothing is sent anywhere, so there is only the entity to check.
  ChangeEdictState: (call) => void entityParameter(call, 1),
};
