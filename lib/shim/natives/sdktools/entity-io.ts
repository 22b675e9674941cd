// Inputs and outputs: how a map's entities, and plugins, tell entities what to do.
import type { Native, NativeTable } from "../../core/extension.ts";
import { Action } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { type Entity, NO_ENTITY } from "../entities/entity.ts";

interface OutputHook {
  /** A class name, or one entity. */
  readonly source: string | Entity;
  readonly output: string;
  readonly callback: Callback;
  readonly once: boolean;
}

export type InputAction = (entity: Entity, value: string, activator: Entity | undefined) => void;

export class EntityOutputs {
  hooks: OutputHook[] = [];

  constructor(private readonly server: Server) {}

  /** Tells plugins, and unless one forbids it, sends the inputs that the entity's keys tie to this output. */
  fire(caller: Entity, output: string, activator?: Entity, delay = 0): void {
    const hooks = this.hooks.filter(
      (hook) => hook.output === output && [caller, caller.classname].includes(hook.source),
    );
    this.hooks = this.hooks.filter((hook) => !hook.once || !hooks.includes(hook));
    const args = [output, caller.index, activator?.index ?? NO_ENTITY, floatToCell(delay)];
    if (hooks.map(({ callback }) => callback.call(...args) ?? 0).some((result) => result > Action.Continue)) return;
    for (const tie of caller.keyValues.filter(([key]) => key.toLowerCase() === output.toLowerCase())) {
      const [target, input = "", value = "", seconds, times] = tie[1].split(/[,:]/);
      if (Number(times) === 1) caller.keyValues.splice(caller.keyValues.indexOf(tie), 1);
      this.server.clock.after(delay + (Number(seconds) || 0), () => {
        const named = ({ "!self": caller, "!activator": activator } as Record<string, Entity | undefined>)[target];
        const receivers = this.server
          .use(Entities)
          .all.filter((each) => each === named || each.text("m_iName") === target);
        for (const receiver of receivers) this.server.use(EntityInputs).accept(receiver, input, value, activator);
      });
    }
  }
}

export class EntityInputs {
  /** The parameter of the next input that a plugin sends. */
  variant = (): string => "";
  private readonly actions = new Map<string, InputAction>();

  constructor(server: Server) {
    const entities = server.use(Entities);
    const setParent = (entity: Entity, parent?: Entity): void =>
      ["m_pParent", "m_hMoveParent"].forEach((prop) => entity.set(prop, parent));
    this.define("Kill KillHierarchy", (entity) => entities.kill(entity));
    this.define("ClearParent", (entity) => setParent(entity));
    this.define("SetParent", (entity, name, activator) =>
      setParent(
        entity,
        name === "!activator" ? activator : entities.all.find((each) => name && each.text("m_iName") === name),
      ),
    );
    this.define("AddOutput", (entity, text) =>
      entity.setKeyValue(text.split(" ", 1)[0], text.slice(text.indexOf(" ") + 1)),
    );
    for (const n of [1, 2, 3, 4]) {
      this.define(`FireUser${n}`, (entity, _, activator) =>
        server.use(EntityOutputs).fire(entity, `OnUser${n}`, activator),
      );
    }
    this.define("Start Stop Enable Disable TurnOn TurnOff SetParentAttachment SetAnimation Color Alpha");
  }

  /** Says what these inputs do. With no action, they are only noted in the entity's `inputs`. */
  define(names: string, action: InputAction = () => {}): void {
    for (const name of names.split(" ")) this.actions.set(name.toLowerCase(), action);
  }

  /** False for an input that is not defined. */
  accept(entity: Entity, input: string, value: string, activator: Entity | undefined): boolean {
    const action = this.actions.get(input.toLowerCase());
    if (action) entity.inputs.push([input, value]);
    action?.(entity, value, activator);
    return action !== undefined;
  }
}

function findHook(call: NativeCall, source: string | Entity): OutputHook | undefined {
  const [output, callback] = [call.string(2), call.callback(3)];
  const { hooks } = call.server.use(EntityOutputs);
  return hooks.find((each) => each.source === source && each.output === output && each.callback === callback);
}

function hook(call: NativeCall, source: string | Entity): void {
  const added = { source, output: call.string(2), callback: call.callback(3), once: call.bool(4) };
  if (!findHook(call, source)) call.server.use(EntityOutputs).hooks.push(added);
}

function unhook(call: NativeCall, source: string | Entity): boolean {
  const [outputs, found] = [call.server.use(EntityOutputs), findHook(call, source)];
  outputs.hooks = outputs.hooks.filter((other) => other !== found);
  return found !== undefined;
}

const hookedEntity = (call: NativeCall): Entity => entityParameter(call, 1, "Invalid Entity index -1 (%d)");
const activatorOf = (call: NativeCall): Entity | undefined =>
  call.int(3) === NO_ENTITY ? undefined : entityParameter(call, 3);

function variant(read: (call: NativeCall) => string | number): Native {
  return (call) => {
    const value = String(read(call));
    call.server.use(EntityInputs).variant = () => value;
  };
}

export const entityIoNatives: NativeTable = {
  AcceptEntityInput(call) {
    const [inputs, entity] = [call.server.use(EntityInputs), entityParameter(call, 1)];
    const value = inputs.variant();
    inputs.variant = () => "";
    if (inputs.accept(entity, call.string(2), value, activatorOf(call))) return true;
    throw new NativeError(`The shim does not model the input ${call.string(2)} of ${entity.classname}`);
  },
  SetVariantString(call) {
    call.server.use(EntityInputs).variant = call.laterString(1);
  },
  SetVariantInt: variant((call) => call.int(1)),
  SetVariantBool: variant((call) => Number(call.bool(1))),
  SetVariantFloat: variant((call) => call.float(1)),
  SetVariantVector3D: variant((call) => call.vector(1).join(" ")),
  SetVariantPosVector3D: variant((call) => call.vector(1).join(" ")),
  SetVariantColor: variant((call) => call.cells(1, 4).join(" ")),
  SetVariantEntity: variant((call) => entityParameter(call, 1).text("m_iName")),

  HookEntityOutput: (call) => hook(call, call.string(1)),
  UnhookEntityOutput: (call) => unhook(call, call.string(1)),
  HookSingleEntityOutput: (call) => hook(call, hookedEntity(call)),
  UnhookSingleEntityOutput: (call) => unhook(call, hookedEntity(call)),
  FireEntityOutput: (call) =>
    call.server.use(EntityOutputs).fire(entityParameter(call, 1), call.string(2), activatorOf(call), call.float(4)),
};
