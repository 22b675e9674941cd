import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { type Entity, NO_ENTITY } from "../entities/entity.ts";
import { passedEntity } from "../entities/passing.ts";
import { UserCommands } from "../entities/user-commands.ts";
import { StringTables } from "./string-tables.ts";

const FL_ONFIRE = 1 << 27;

/** Fire does no damage here. */
function setOnFire(entity: Entity, isBurning: boolean): void {
  entity.set("m_fFlags", (entity.number("m_fFlags") & ~FL_ONFIRE) | (isBurning ? FL_ONFIRE : 0));
}

/** The engine ignores letter case, and a `*` stands for any ending. */
function matches(classname: string, pattern: string): boolean {
  const [start, ...wildcards] = pattern.toLowerCase().split("*");
  return wildcards.length > 0 ? classname.toLowerCase().startsWith(start) : classname.toLowerCase() === start;
}

function dispatch(call: NativeCall, value: string): boolean {
  entityParameter(call, 1).setKeyValue(call.string(2), value);
  return true;
}

export const entityToolNatives: NativeTable = {
  FindEntityByClassname: (call) => {
    const after = call.int(1) === NO_ENTITY ? NO_ENTITY : entityParameter(call, 1).index;
    const pattern = call.string(2);
    const { all } = call.server.use(Entities);
    return all.find(({ index, classname }) => index > after && matches(classname, pattern))?.index ?? NO_ENTITY;
  },
  CreateEntityByName: (call) => {
    if (!call.server.level.running) throw new NativeError("Cannot create new entity when no map is running");
    return call.server.use(Entities).create(call.string(1))?.index ?? NO_ENTITY;
  },
  DispatchKeyValue: (call) => dispatch(call, call.string(3)),
  DispatchKeyValueFloat: (call) => dispatch(call, String(call.float(3))),
  DispatchKeyValueVector: (call) => dispatch(call, call.vector(3).join(" ")),
  DispatchSpawn: (call) => {
    call.server.use(Entities).spawn(entityParameter(call, 1));
    return true;
  },
  // No entity here has anything to link up with.
  ActivateEntity: (call) => void entityParameter(call, 1),
  SetEntityModel: (call) => {
    const entity = entityParameter(call, 1);
    entity.set("m_ModelName", call.string(2));
    entity.set("m_nModelIndex", Math.max(0, call.server.use(StringTables).models.indexOf(call.string(2))));
  },
  TeleportEntity: (call) => {
    const entity = entityParameter(call, 1);
    ["m_vecOrigin", "m_angRotation", "m_vecVelocity"].forEach((prop, i) => {
      if (!call.isNullVector(i + 2)) entity.set(prop, call.vector(i + 2));
    });
    if (entity.client && !call.isNullVector(3)) call.server.use(UserCommands).look(entity.client, call.vector(3));
  },
  IgniteEntity(call) {
    const entity = passedEntity(call, 1);
    setOnFire(entity, true);
    call.server.clock.after(call.float(2), () => setOnFire(entity, false));
  },
  ExtinguishEntity: (call) => setOnFire(passedEntity(call, 1), false),
  SetEntityCollisionGroup: (call) => passedEntity(call, 1).set("m_CollisionGroup", call.int(2)),
  // Nothing keeps what collides with what.
  EntityCollisionRulesChanged: (call) => void passedEntity(call, 1),
  SetEntityOwner: (call) =>
    passedEntity(call, 1).set("m_hOwnerEntity", call.int(2) === NO_ENTITY ? undefined : entityParameter(call, 2)),
  GetPlayerResourceEntity: (call) => call.server.use(Entities).rules.resource?.index ?? NO_ENTITY,
};
