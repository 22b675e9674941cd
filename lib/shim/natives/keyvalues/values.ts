import type { Native } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { withAliases } from "../aliases.ts";
import { printFloat } from "../text/c-library.ts";
import { readInt64, writeInt64 } from "../text/numbers.ts";
import { cursorOf } from "./cursor.ts";
import { KvType, type KvNode, type KvValue } from "./node.ts";

const LONGEST_VECTOR = 63;

function keyOf(call: NativeCall): KvNode | undefined {
  return cursorOf(call).current.find(call.string(2));
}

function setter(valueOf: (call: NativeCall) => KvValue): Native {
  return (call) => void (cursorOf(call).current.find(call.string(2), true)!.value = valueOf(call));
}

/** Reading a number as text turns it into text for good. */
function readText(call: NativeCall): string | undefined {
  const key = keyOf(call);
  const text = key?.text;
  if (key && text !== undefined) key.value = { type: KvType.String, data: text };
  return text;
}

function colorOf(key: KvNode | undefined): number[] {
  if (key?.value.type === KvType.Color) return [0, 8, 16, 24].map((shift) => key.int >> shift);
  return (key?.text ?? "").trim().split(/\s+/).map(parseFloat);
}

function vectorText(vector: readonly number[]): string {
  return vector.map(printFloat).join(" ").slice(0, LONGEST_VECTOR);
}

/** SourceMod adds up the digits in 32 bits, and the rounding shows. */
function parseVector(text: string): number[] {
  const { fround } = Math;
  const vector: number[] = [];
  for (let rest = text; rest !== "" && vector.length < 3;) {
    const [number, sign, whole, fraction = ""] = /^ *(-?)(\d*)(?:\.(\d*))?/.exec(rest)!;
    let [value, unit] = [0, 1];
    for (const digit of whole) value = fround(fround(value * 10) + Number(digit));
    for (const digit of fraction) value = fround(value + fround(Number(digit) * (unit = fround(unit * fround(0.1)))));
    vector.push(sign ? -value : value);
    rest = rest.slice(number.length);
  }
  return vector;
}

export const keyValuesValueNatives = withAliases({
  "KeyValues.SetString KvSetString": setter((call) => ({ type: KvType.String, data: call.string(3) })),
  "KeyValues.SetNum KvSetNum": setter((call) => ({ type: KvType.Int, data: call.int(3) })),
  "KeyValues.SetFloat KvSetFloat": setter((call) => ({ type: KvType.Float, data: call.float(3) })),
  "KeyValues.SetUInt64 KvSetUInt64": setter((call) => ({
    type: KvType.UInt64,
    data: BigInt.asUintN(64, readInt64(call, 3)),
  })),
  "KeyValues.SetColor KvSetColor": setter((call) => ({
    type: KvType.Color,
    data: Buffer.from([3, 4, 5, 6].map((n) => call.int(n))).readInt32LE(),
  })),
  "KeyValues.SetVector KvSetVector": setter((call) => ({
    type: KvType.String,
    data: vectorText(call.vector(3)),
  })),

  "KeyValues.GetString KvGetString": (call) => void call.setString(3, call.int(4), readText(call) ?? call.string(5)),
  "KeyValues.GetNum KvGetNum": (call) => keyOf(call)?.int ?? call.int(3),
  "KeyValues.GetFloat KvGetFloat": (call) => floatToCell(keyOf(call)?.float ?? call.float(3)),
  "KeyValues.GetUInt64 KvGetUInt64": (call) => writeInt64(call, 3, keyOf(call)?.uint64 ?? BigInt(call.ref(4))),
  "KeyValues.GetColor KvGetColor"(call) {
    const color = colorOf(keyOf(call));
    for (let index = 0; index < 4; index++) call.setRef(3 + index, color[index] & 0xff);
  },
  "KeyValues.GetVector KvGetVector": (call) =>
    call.setVector(3, parseVector(readText(call) ?? vectorText(call.vector(4)))),
  "KeyValues.GetDataType KvGetDataType": (call) => keyOf(call)?.value.type ?? KvType.None,
});
