// What a DHooks callback is given: the parameters and the result of the call that it interrupts.
import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { decode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { Entity, NO_ENTITY } from "../entities/entity.ts";
import { invalidHandle } from "./addresses.ts";
import type { GameValue } from "./game-code.ts";
import { GameMemory } from "./memory.ts";

/** In the order of `HookParamType` and of `ReturnType`, as gamedata spells them. */
// prettier-ignore
export const PARAMETER_TYPES = [
  "", "int", "bool", "float", "string", "stringptr", "charptr", "vectorptr", "cbaseentity", "objectptr", "edict", "object",
];
// prettier-ignore
export const RESULT_TYPES = [
  "", "void", "int", "bool", "float", "string", "stringptr", "charptr", "vector", "vectorptr", "cbaseentity", "edict",
];

// prettier-ignore
enum Field { Int, Bool, Handle, Float, Entity, IntPointer, BoolPointer, HandlePointer, FloatPointer, Vector, VectorPointer, Text }

/** A value as it came, and what the callback wants in its place. It reads the old one even after a change. */
export interface Slot {
  readonly type: string;
  readonly value: GameValue;
  change?: { readonly value: GameValue };
}

export const parametersType = new HandleType<Slot[]>("HookParams", { invalid: invalidHandle });
export const resultType = new HandleType<Slot>("HookReturn", { invalid: invalidHandle });

const isEntity = ({ type }: Slot): boolean => type === "cbaseentity" || type === "edict";

function parameter(call: NativeCall): Slot {
  const [slots, n] = [call.handle(1, parametersType), call.int(2)];
  if (n < 1 || n > slots.length) throw new NativeError(`Invalid param number ${n} max params is ${slots.length}`);
  return slots[n - 1];
}

function present(slot: Slot): Slot {
  if (slot.value === undefined) throw new NativeError("Trying to get value for null pointer.");
  return slot;
}

function cellOf(call: NativeCall, slot: Slot, types: string[]): number {
  const { type, value } = slot;
  if (isEntity(slot)) return value instanceof Entity ? value.index : NO_ENTITY;
  if (type === "float") return floatToCell(Number(value ?? 0));
  if (type !== "int" && type !== "bool") throw new NativeError(`Invalid param type (${types.indexOf(type)}) to get`);
  return value instanceof Entity ? call.server.use(GameMemory).addressOf(value) : Number(value ?? 0);
}

function setCell(call: NativeCall, slot: Slot, n: number, role: "param" | "return"): void {
  const plain: Record<string, GameValue> = { int: call.int(n), bool: call.bool(n), float: call.float(n) };
  if (Object.hasOwn(plain, slot.type)) slot.change = { value: plain[slot.type] };
  else if (isEntity(slot)) {
    const complaint = `Invalid entity index passed for ${role} value`;
    slot.change = { value: call.int(n) === NO_ENTITY ? undefined : entityParameter(call, n, complaint) };
  } else if (role === "param")
    throw new NativeError(`Invalid param type (${PARAMETER_TYPES.indexOf(slot.type)}) to set`);
  else throw new NativeError(`Invalid param type (${RESULT_TYPES.indexOf(slot.type)}) to get`);
}

function expecting(slot: Slot, kind: RegExp, complaint: string): Slot {
  if (!kind.test(slot.type)) throw new NativeError(complaint);
  return slot;
}

const vectorResult = (call: NativeCall): Slot =>
  expecting(call.handle(1, resultType), /^vector/, "Return type is not a vector type");

/** Where a field of an object lies. A test passes an object as its address in `GameCode.memory`. */
function fieldAddress(call: NativeCall): number {
  const slot = parameter(call);
  expecting(slot, /^object/, `Invalid object value type ${PARAMETER_TYPES.indexOf(slot.type)}`);
  const memory = call.server.use(GameMemory);
  const address = (slot.value instanceof Entity ? memory.addressOf(slot.value) : Number(slot.value ?? 0)) + call.int(3);
  const pointers = [Field.IntPointer, Field.BoolPointer, Field.FloatPointer, Field.VectorPointer, Field.Text];
  return pointers.includes(call.int(4)) ? memory.load(address) : address;
}

function fieldNative(
  use: (call: NativeCall, memory: GameMemory, address: number, field: Field) => number | void,
): Native {
  return (call) => use(call, call.server.use(GameMemory), fieldAddress(call), call.int(4));
}

const isHandle = (field: Field): boolean => field === Field.Handle || field === Field.HandlePointer;
const sizeOf = (field: Field): number => (field === Field.Bool || field === Field.BoolPointer ? 1 : 4);

export const hookedCallNatives = withAliases({
  "DHookGetParam DHookParam.Get"(call) {
    if (call.int(2) === 0) return call.handle(1, parametersType).length;
    const slot = parameter(call);
    return cellOf(call, isEntity(slot) ? present(slot) : slot, PARAMETER_TYPES);
  },
  "DHookSetParam DHookParam.Set": (call) => setCell(call, parameter(call), 3, "param"),
  "DHookGetParamVector DHookParam.GetVector"(call) {
    const { value } = expecting(
      present(parameter(call)),
      /^vectorptr/,
      "Invalid param type to get. Param is not a vector.",
    );
    call.setVector(3, value as Vector);
  },
  "DHookSetParamVector DHookParam.SetVector"(call) {
    const slot = expecting(parameter(call), /^vectorptr/, "Invalid param type to set. Param is not a vector.");
    // This one is written in place, whatever the callback goes on to return.
    slot.change = { value: Object.assign((slot.value ?? []) as Vector, call.vector(3)) };
  },
  "DHookGetParamString DHookParam.GetString"(call) {
    const { type, value } = present(parameter(call));
    if (type === "charptr") call.setString(3, call.int(4), value as string, "byte");
  },
  "DHookSetParamString DHookParam.SetString"(call) {
    if (parameter(call).type === "charptr") parameter(call).change = { value: call.string(3) };
  },
  "DHookIsNullParam DHookParam.IsNull": (call) =>
    expecting(parameter(call), /ptr$|^cbaseentity|^edict/, "Param is not a pointer!").value === undefined,
  "DHookGetParamAddress DHookParam.GetAddress"(call) {
    const { value } = expecting(parameter(call), /ptr$|^cbaseentity|^edict/, "Param is not a pointer!");
    if (value instanceof Entity) return call.server.use(GameMemory).addressOf(value);
    if (typeof value === "number" || value === undefined) return value ?? 0;
    throw new NativeError("The shim gives no address to a text or a vector");
  },

  "DHookGetParamObjectPtrVar DHookParam.GetObjectVar": fieldNative((call, memory, address, field) => {
    if (field >= Field.Vector) throw new NativeError("Invalid Object value type");
    const cell = memory.load(address, sizeOf(field));
    if (isHandle(field)) return call.server.use(Entities).byHandle(cell)?.index ?? NO_ENTITY;
    return field === Field.Entity ? (memory.entityAt(cell)?.index ?? NO_ENTITY) : cell;
  }),
  "DHookSetParamObjectPtrVar DHookParam.SetObjectVar": fieldNative((call, memory, address, field) => {
    if (field >= Field.Vector) throw new NativeError("Invalid Object value type");
    if (isHandle(field)) return memory.store(address, entityParameter(call, 5, "Invalid edict passed").handle);
    const cell =
      field === Field.Entity ? memory.addressOf(entityParameter(call, 5, "Invalid entity passed")) : call.int(5);
    memory.store(address, cell, sizeOf(field));
  }),
  "DHookGetParamObjectPtrVarVector DHookParam.GetObjectVarVector": fieldNative((call, memory, address) =>
    call.setVector(
      5,
      [0, 4, 8].map((further) => cellToFloat(memory.load(address + further))),
    ),
  ),
  "DHookSetParamObjectPtrVarVector DHookParam.SetObjectVarVector": fieldNative((call, memory, address) =>
    call.cells(5, 3).forEach((cell, part) => memory.store(address + part * 4, cell)),
  ),
  "DHookGetParamObjectPtrString DHookParam.GetObjectVarString": fieldNative((call, memory, address, field) => {
    if (field < Field.Text) throw new NativeError("Invalid Object value type (not a type of string)");
    const bytes = [...memory.read(field === Field.Text ? address : memory.load(address), call.int(6)), 0];
    call.setString(5, call.int(6), decode(Uint8Array.from(bytes.slice(0, bytes.indexOf(0)))), "byte");
  }),

  "DHookGetReturn DHookReturn.Value.get": (call) => cellOf(call, call.handle(1, resultType), RESULT_TYPES),
  "DHookSetReturn DHookReturn.Value.set": (call) => setCell(call, call.handle(1, resultType), 2, "return"),
  "DHookGetReturnVector DHookReturn.GetVector": (call) =>
    call.setVector(2, (vectorResult(call).value ?? [0, 0, 0]) as Vector),
  "DHookSetReturnVector DHookReturn.SetVector": (call) => void (vectorResult(call).change = { value: call.vector(2) }),
  "DHookGetReturnString DHookReturn.GetString"(call) {
    const { value } = expecting(
      call.handle(1, resultType),
      /^(string|charptr)/,
      "Invalid param type to get. Param is not a string.",
    );
    call.setString(2, call.int(3), (value ?? "") as string, "byte");
  },
  "DHookSetReturnString DHookReturn.SetString"(call) {
    const slot = expecting(
      call.handle(1, resultType),
      /^charptr/,
      "Invalid param type to get. Param is not a char pointer.",
    );
    slot.change = { value: call.string(2) };
  },
});
