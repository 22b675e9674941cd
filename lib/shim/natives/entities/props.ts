import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import type { PlacedProp, PropKind } from "./classes.ts";
import { Entities, entityParameter } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";

const PROP_SEND = 0;
const PROP_DATA = 1;

/** `PropFieldType`. A datamap's strings are all `string_t` here. */
const fieldTypes: Record<PropKind, number> = { integer: 1, float: 2, entity: 3, vector: 4, string: 6 };

/** One element of one prop. */
interface Place {
  readonly entity: Entity;
  readonly name: string;
  readonly element: number;
}

/** To the network an entity handle is an integer, so either kind of native can read the other kind of prop. */
function sentAs(kind: PropKind): PropKind {
  return kind === "entity" ? "integer" : kind;
}

function place(entity: Entity, prop: PlacedProp, table: "send" | "data", kind: PropKind, element: number): Place {
  const { name, length } = prop;
  if (table === "data" && prop.kind !== kind) {
    throw new NativeError(`Data field ${name} is not ${kind === "integer" || kind === "entity" ? "an" : "a"} ${kind}`);
  }
  if (sentAs(prop.kind) !== sentAs(kind)) throw new NativeError(`SendProp ${name} type is not ${sentAs(kind)}`);
  if (table === "send" && length === undefined && element !== 0) {
    throw new NativeError(`SendProp ${name} is not an array. Element ${element} is invalid.`);
  }
  if (element < 0 || element >= (length ?? 1)) {
    throw new NativeError(`Element ${element} is out of bounds (Prop ${name} has ${length ?? 1} elements).`);
  }
  return { entity, name, element };
}

function lookUp(call: NativeCall): [Entity, PlacedProp, "send" | "data"] {
  const entity = entityParameter(call, 1);
  if (call.int(2) !== PROP_SEND && call.int(2) !== PROP_DATA) {
    throw new NativeError(`Invalid Property type ${call.int(2)}`);
  }
  const table = call.int(2) === PROP_SEND ? "send" : "data";
  const prop = entity.type.find(call.string(3), table);
  if (!prop)
    throw new NativeError(`Property "${call.string(3)}" not found (entity ${call.int(1)}/${entity.classname})`);
  return [entity, prop, table];
}

/** For natives that take an entity, a table and a name. */
function named(call: NativeCall, kind: PropKind, elementAt: number): Place {
  return place(...lookUp(call), kind, call.int(elementAt));
}

function ofGameRules(call: NativeCall, kind: PropKind, elementAt: number): Place {
  const { proxy } = call.server.use(Entities).rules;
  if (!proxy) throw new NativeError("Gamerules lookup failed.");
  const prop = proxy.type.find(call.string(1), "send");
  if (!prop) throw new NativeError(`Property "${call.string(1)}" not found on the gamerules proxy`);
  return place(proxy, prop, "send", kind, call.int(elementAt));
}

function read({ entity, name, element }: Place): number {
  return entity.number(name, element);
}

function write({ entity, name, element }: Place, value: Parameters<Entity["set"]>[1]): void {
  entity.set(name, value, element);
}

function readEntity(call: NativeCall, from: Place): number {
  return call.server.use(Entities).byHandle(read(from))?.index ?? NO_ENTITY;
}

function otherEntity(call: NativeCall, n: number): Entity | undefined {
  return call.int(n) === NO_ENTITY ? undefined : entityParameter(call, n);
}

function describe(call: NativeCall, prop: PlacedProp | undefined, kind: (kind: PropKind) => PropKind): number {
  if (!prop) return -1;
  call.setRef(3, fieldTypes[kind(prop.kind)]);
  call.setRef(4, prop.flag ? 1 : 32);
  call.setRef(5, prop.offset);
  call.setRef(6, prop.length ?? 0);
  return prop.offset;
}

function sendProp(call: NativeCall): PlacedProp | undefined {
  const type = call.server.use(Entities).rules.classes.find(({ netClass }) => netClass === call.string(1));
  return type?.find(call.string(2), "send");
}

function readVector(call: NativeCall, n: number, { entity, name, element }: Place): void {
  call.setVector(n, entity.get(name, element) as Vector);
}

export const propNatives: NativeTable = {
  GetEntProp: (call) => read(named(call, "integer", 5)),
  SetEntProp: (call) => write(named(call, "integer", 6), call.int(4)),
  GetEntPropFloat: (call) => floatToCell(read(named(call, "float", 4))),
  SetEntPropFloat: (call) => write(named(call, "float", 5), call.float(4)),
  GetEntPropEnt: (call) => readEntity(call, named(call, "entity", 4)),
  SetEntPropEnt: (call) => write(named(call, "entity", 5), otherEntity(call, 4)),
  GetEntPropVector: (call) => readVector(call, 4, named(call, "vector", 5)),
  SetEntPropVector: (call) => write(named(call, "vector", 5), call.vector(4)),
  GetEntPropString: (call) => {
    const { entity, name } = named(call, "string", 6);
    return call.setString(4, call.int(5), entity.text(name));
  },
  SetEntPropString: (call) => {
    write(named(call, "string", 5), call.string(4));
    return call.bytes(4).length;
  },
  GetEntPropArraySize: (call) => {
    const [, prop, table] = lookUp(call);
    return prop.length ?? (table === "send" ? 0 : 1);
  },

  FindSendPropInfo: (call) => {
    return describe(call, sendProp(call), sentAs);
  },
  FindSendPropOffs: (call) => sendProp(call)?.offset ?? -1,
  FindDataMapOffs: (call) => entityParameter(call, 1).type.find(call.string(2), "data")?.offset ?? -1,
  FindDataMapInfo: (call) => describe(call, entityParameter(call, 1).type.find(call.string(2), "data"), (kind) => kind),
};

export const gameRulesNatives: NativeTable = {
  GameRules_GetProp: (call) => read(ofGameRules(call, "integer", 3)),
  GameRules_SetProp: (call) => write(ofGameRules(call, "integer", 4), call.int(2)),
  GameRules_GetPropFloat: (call) => floatToCell(read(ofGameRules(call, "float", 2))),
  GameRules_SetPropFloat: (call) => write(ofGameRules(call, "float", 3), call.float(2)),
  GameRules_GetPropEnt: (call) => readEntity(call, ofGameRules(call, "entity", 2)),
  GameRules_SetPropEnt: (call) => write(ofGameRules(call, "entity", 3), otherEntity(call, 2)),
  GameRules_GetPropVector: (call) => readVector(call, 2, ofGameRules(call, "vector", 3)),
  GameRules_SetPropVector: (call) => write(ofGameRules(call, "vector", 3), call.vector(2)),
  GameRules_GetPropString(call) {
    const { entity, name } = ofGameRules(call, "string", 4);
    return call.setString(2, call.int(3), entity.text(name));
  },
  GameRules_SetPropString(call) {
    write(ofGameRules(call, "string", 4), call.string(2));
    return call.bytes(2).length;
  },
};
