import type { Native, NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { type FieldKind, type FieldValue, ProtoMessage, type Schema } from "../../core/protobuf.ts";
import { protobufType, UserMessages } from "../../core/user-messages.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

export const colourSchema: Schema = { name: "CMsgRGBA", fields: { r: "int", g: "int", b: "int", a: "int" } };
export const vectorSchema: Schema = { name: "CMsgVector", fields: { x: "float", y: "float", z: "float" } };
export const pointSchema: Schema = { name: "CMsgVector2D", fields: { x: "float", y: "float" } };
const angleSchema: Schema = { ...vectorSchema, name: "CMsgQAngle" };

/** How one kind of value crosses into a plugin and out of it, at parameter 3. */
interface Form {
  readonly kind: FieldKind;
  take(call: NativeCall): FieldValue;
  give(call: NativeCall, value: FieldValue): number | boolean | void;
  /** The parameters that a read takes between the field's name and the index. */
  readonly outputs: number;
}

function arrayForm(kind: Schema): Form {
  const parts = Object.keys(kind.fields);
  const [pack, unpack] = kind === colourSchema ? [Number, Number] : [floatToCell, cellToFloat];
  return {
    kind,
    outputs: 1,
    take: (call) =>
      new ProtoMessage(kind).fill(
        Object.fromEntries(parts.map((part, i) => [part, unpack(call.cells(3, parts.length)[i])])),
      ),
    give: (call, value) =>
      call.cells(3, parts.length).set(parts.map((part) => pack((value as ProtoMessage).get(part) as number))),
  };
}

const forms: Readonly<Record<string, Form>> = {
  Int: { kind: "int", outputs: 0, take: (call) => call.int(3), give: (_, value) => Number(value) },
  Bool: { kind: "bool", outputs: 0, take: (call) => call.bool(3), give: (_, value) => Boolean(value) },
  Float: { kind: "float", outputs: 0, take: (call) => call.float(3), give: (_, value) => floatToCell(Number(value)) },
  String: {
    kind: "string",
    outputs: 2,
    take: (call) => call.string(3),
    give: (call, value) => void call.setString(3, call.int(4), value as string),
  },
  Int64: {
    kind: "int64",
    outputs: 1,
    take: (call) => new BigInt64Array(call.cells(3, 2).slice().buffer)[0],
    give: (call, value) => call.cells(3, 2).set(new Int32Array(BigInt64Array.of(value as bigint).buffer)),
  },
  Color: arrayForm(colourSchema),
  Angle: arrayForm(angleSchema),
  Vector: arrayForm(vectorSchema),
  Vector2D: arrayForm(pointSchema),
};

const isMessage = (kind: FieldKind): boolean => typeof kind !== "string";
const isAny = (): boolean => true;

/** The message and the field's name, if it has such a field, and such an element where `index` is not negative. */
function field(
  call: NativeCall,
  fits: (kind: FieldKind) => boolean,
  isRepeated: boolean,
  index = -1,
): [ProtoMessage, string] {
  const [message, name] = [call.handle(1, protobufType), call.string(2)];
  const kind = message.kindOf(name, isRepeated);
  if (kind && fits(kind) && index < message.list(name).length) return [message, name];
  throw new NativeError(`Invalid field "${name}"${index < 0 ? "" : `[${index}]`} for message "${message.schema.name}"`);
}

function nativesOf([title, form]: [string, Form]): [string, Native][] {
  const fits = (kind: FieldKind): boolean => kind === form.kind;
  const read: Native = (call) => {
    const index = call.int(3 + form.outputs, -1);
    const [message, name] = field(call, fits, index >= 0, index);
    return form.give(call, index < 0 ? message.get(name) : message.list(name)[index]);
  };
  const set: Native = (call) => {
    const index = call.int(4, -1);
    const [message, name] = field(call, fits, index >= 0, index);
    message.list(name)[Math.max(index, 0)] = form.take(call);
  };
  const add: Native = (call) => {
    const [message, name] = field(call, fits, true);
    message.list(name).push(form.take(call));
  };
  return Object.entries({ Read: read, Set: set, Add: add }).map(([verb, native]) => [
    `Pb${verb}${title} Protobuf.${verb}${title}`,
    native,
  ]);
}

const lend = (call: NativeCall, inner: FieldValue): number =>
  call.server.use(UserMessages).lendPart(inner as ProtoMessage);

/** Only a game whose messages are protocol buffers has these. */
export const protobufNatives: NativeTable = withAliases({
  ...Object.fromEntries(Object.entries(forms).flatMap(nativesOf)),
  "PbGetRepeatedFieldCount Protobuf.GetRepeatedFieldCount"(call) {
    const [message, name] = field(call, isAny, true);
    return message.list(name).length;
  },
  "PbHasField Protobuf.HasField"(call) {
    const [message, name] = [call.handle(1, protobufType), call.string(2)];
    return message.kindOf(name, false) !== undefined && message.list(name).length > 0;
  },
  "PbRemoveRepeatedFieldValue Protobuf.RemoveRepeatedFieldValue"(call) {
    const [message, name] = field(call, isAny, true, call.int(3));
    message.list(name).splice(call.int(3), 1);
  },
  "PbReadMessage Protobuf.ReadMessage"(call) {
    const [message, name] = field(call, isMessage, false);
    return lend(call, message.get(name));
  },
  "PbReadRepeatedMessage Protobuf.ReadRepeatedMessage"(call) {
    const [message, name] = field(call, isMessage, true, Math.max(call.int(3), 0));
    return lend(call, message.list(name)[call.int(3)]);
  },
  "PbAddMessage Protobuf.AddMessage"(call) {
    const [message, name] = field(call, isMessage, true);
    const inner = new ProtoMessage(message.kindOf(name, true) as Schema);
    message.list(name).push(inner);
    return lend(call, inner);
  },
});
