import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { type Entity, NO_ENTITY } from "../entities/entity.ts";

interface OutputHook {
  readonly classname: string;
  readonly output: string;
  readonly callback: Callback;
}

export class EntityOutputs {
  hooks: OutputHook[] = [];

  fire(caller: Entity, output: string): void {
    for (const hook of this.hooks) {
      if (hook.classname === caller.classname && hook.output === output)
        hook.callback.call(output, caller.index, NO_ENTITY, 0);
    }
  }
}

function findHook(call: NativeCall): OutputHook | undefined {
  const same = ({ callback, classname, output }: OutputHook): boolean =>
    classname === call.string(1) && output === call.string(2) && callback === call.callback(3);
  return call.server.use(EntityOutputs).hooks.find(same);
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
  SetEntityModel: (call) => entityParameter(call, 1).set("m_ModelName", call.string(2)),
  TeleportEntity: (call) => {
    const entity = entityParameter(call, 1);
    ["m_vecOrigin", "m_angRotation", "m_vecVelocity"].forEach((prop, i) => {
      if (!call.isNullVector(i + 2)) entity.set(prop, call.vector(i + 2));
    });
  },
  AcceptEntityInput: (call) => {
    const entity = entityParameter(call, 1);
    const input = call.string(2).toLowerCase();
    if (input === "kill" || input === "killhierarchy") call.server.use(Entities).kill(entity);
    else if (entity.classname !== "info_particle_system" || !["start", "stop"].includes(input)) {
      throw new NativeError(`The shim does not model the input ${call.string(2)} of ${entity.classname}`);
    }
    return true;
  },
  HookEntityOutput: (call) => {
    if (findHook(call)) return;
    const hook = { classname: call.string(1), output: call.string(2), callback: call.callback(3) };
    call.server.use(EntityOutputs).hooks.push(hook);
  },
  UnhookEntityOutput: (call) => {
    const outputs = call.server.use(EntityOutputs);
    const hook = findHook(call);
    outputs.hooks = outputs.hooks.filter((other) => other !== hook);
    return hook !== undefined;
  },
};
