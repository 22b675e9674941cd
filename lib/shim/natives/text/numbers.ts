import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { parseInteger, printFloat, saturate, strtod, type Parsed } from "./c-library.ts";

/** `strtoul`: too many digits give all ones. */
function readCell(call: NativeCall, base: number): Parsed<number> {
  const { value, length } = parseInteger(call.string(1), base);
  const fits = value < 1n << 32n && value > -(1n << 32n);
  return { value: fits ? Number(BigInt.asIntN(32, value)) : -1, length };
}

/** Two cells, the low half first. */
export function readInt64(call: NativeCall, n: number): bigint {
  const [low, high] = call.cells(n, 2);
  return (BigInt(high) << 32n) | BigInt(low >>> 0);
}

export function writeInt64(call: NativeCall, n: number, value: bigint): void {
  call.cells(n, 2).set([value, value >> 32n].map((half) => Number(BigInt.asIntN(32, half))));
}

export const numberTextNatives: NativeTable = {
  StringToInt: (call) => readCell(call, call.int(2)).value,
  StringToIntEx(call) {
    const { value, length } = readCell(call, call.int(3));
    call.setRef(2, value);
    return length;
  },
  StringToInt64(call) {
    const { value, length } = parseInteger(call.string(1), call.int(3));
    writeInt64(call, 2, saturate(value, 64));
    return length;
  },
  StringToFloat: (call) => floatToCell(strtod(call.string(1)).value),
  StringToFloatEx(call) {
    const { value, length } = strtod(call.string(1));
    call.setRef(2, floatToCell(value));
    return length;
  },
  IntToString: (call) => call.setString(2, call.int(3), String(call.int(1))),
  Int64ToString: (call) => call.setString(2, call.int(3), String(readInt64(call, 1))),
  FloatToString: (call) => call.setString(2, call.int(3), printFloat(call.float(1))),
};
