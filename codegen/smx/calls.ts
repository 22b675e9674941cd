import { constant } from "../ir/build.ts";
import type { Argument, Expr, Variable } from "../ir/ir.ts";
import { clearBlock, copyBlock, frameAddress, functionCell, tableCell } from "../ir/pseudo-natives.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { fixedAddress, writeAddress, writeValue } from "./expressions.ts";
import type { Places } from "./places.ts";

type Slice = Extract<Argument, { kind: "slice" }>;

/** A variadic native takes each value by its address, and may write there unless it is for a format. */
type Passing = "by value" | "to read" | "to change";

/** The runtime gives these their format as bytes of the heap. */
const formatsBytes = new Set(["FormatEx"]);

/** The VM replaces calls of these natives with its own float instructions. */
const floatNatives: Record<string, string> = {
  "+": "FloatAdd",
  "-": "FloatSub",
  "*": "FloatMul",
  "/": "FloatDiv",
  "==": "__FLOAT_EQ__",
  "<": "__FLOAT_LT__",
  "<=": "__FLOAT_LE__",
  ">": "__FLOAT_GT__",
  ">=": "__FLOAT_GE__",
  toFloat: "float",
};

export function push(places: Places, value: Expr): void {
  const { code } = places;
  if (value.kind === "constant") return code.emit(Op.PUSH_C, value.value);
  const place = value.kind === "variable" ? places.of(value.variable) : undefined;
  if (place && place.kind !== "reference") return code.emit(place.kind === "global" ? Op.PUSH : Op.PUSH_S, place.at);
  writeValue(places, value);
  code.emit(Op.PUSH_PRI);
}

function pushArgument(places: Places, argument: Argument, passing: Passing): void {
  const { output, code } = places;
  if (argument.kind === "literal") return code.emit(Op.PUSH_C, output.data.literal(argument.text));
  if (argument.kind === "function")
    return code.emit(Op.PUSH_C, argument.func ? output.idOf(argument.func) : output.dialect.noFunction);
  if (argument.kind === "variable") {
    const { kind, at } = places.of(argument.variable);
    return code.emit(kind === "global" ? Op.PUSH_C : kind === "local" ? Op.PUSH_ADR : Op.PUSH_S, at);
  }
  if (argument.kind === "slice") {
    const fixed = fixedAddress(places, argument.array, argument.index);
    if (fixed !== undefined) return code.emit(Op.PUSH_C, fixed);
    writeAddress(places, argument.array, argument.index);
    return code.emit(Op.PUSH_PRI);
  }
  const { value } = argument;
  if (passing === "by value") return push(places, value);
  if (passing === "to read" && value.kind === "constant")
    return code.emit(Op.PUSH_C, output.data.constants([value.value]));
  if (passing === "to read" && value.kind === "variable" && isPlainLocal(value.variable))
    return code.emit(Op.PUSH_ADR, places.of(value.variable).at);
  const cell = places.scratch();
  writeValue(places, value);
  code.emit(Op.STOR_S_PRI, cell);
  code.emit(Op.PUSH_ADR, cell);
}

function writeCellOfTable(places: Places, array: Variable, row: Expr, column: Expr): void {
  const { code } = places;
  writeAddress(places, array, row);
  code.followRow();
  code.emit(Op.PUSH_PRI);
  writeValue(places, column);
  code.emit(Op.POP_ALT);
  code.emit(Op.LIDX);
}

/** Copies a block, or clears it if there is no source. */
function writeBlock(places: Places, args: Argument[]): void {
  const { code } = places;
  const [to, from] = args.slice(0, -1) as Slice[];
  const count = args.at(-1) as { value: Extract<Expr, { kind: "constant" }> };
  writeAddress(places, to.array, to.index);
  code.emit(from ? Op.PUSH_PRI : Op.MOVE_ALT);
  if (from) writeAddress(places, from.array, from.index);
  code.emit(from ? Op.POP_ALT : Op.CONST_PRI, 0);
  code.emit(from ? Op.MOVS : Op.FILL, count.value.value * 4);
}

export function writeNativeCall(places: Places, { native, args }: Extract<Expr, { kind: "native" }>): void {
  const [first, second, third] = args;
  if (native === functionCell && first.kind === "function")
    return writeValue(places, constant(places.output.idOf(first.func!)));
  if (native === tableCell && first.kind === "variable" && second.kind === "value" && third.kind === "value")
    return writeCellOfTable(places, first.variable, second.value, third.value);
  if (native === clearBlock || native === copyBlock) return writeBlock(places, args);
  if (native.name === frameAddress) return places.code.emit(Op.ADDR_PRI, 0);
  const variadicFrom = native.params.findIndex(({ form }) => form === "variadic");
  const passing =
    native.params.some(({ isFormat }) => isFormat) || formatsBytes.has(native.name) ? "to read" : "to change";
  for (let index = args.length - 1; index >= 0; index--)
    pushArgument(places, args[index], variadicFrom >= 0 && index >= variadicFrom ? passing : "by value");
  places.code.callNative(native.name, args.length, places.output.nativeIndex);
  if (native.name === "ThrowError") places.code.end(Op.HALT);
}

export function writeFloatOperation(places: Places, operator: string, operands: Expr[]): void {
  for (const operand of operands.toReversed()) push(places, operand);
  places.code.callNative(floatNatives[operator], operands.length, places.output.nativeIndex);
}

export function writeCall(places: Places, { func, args }: Extract<Expr, { kind: "call" }>): void {
  const { output, code } = places;
  for (let index = args.length - 1; index >= 0; index--) push(places, args[index]);
  code.emit(Op.PUSH_C, args.length);
  code.call(func);
  if (output.deadEnds.has(func)) code.end(Op.HALT);
}
