import { binary, constant } from "../ir/build.ts";
import type { Argument, Expr, Variable } from "../ir/ir.ts";
import { functionCell, tableCell } from "../ir/pseudo-natives.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { fixedAddress, writeAddress, writeValue } from "./expressions.ts";
import type { Places } from "./places.ts";

const noFunction = -1;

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

function push(places: Places, value: Expr): void {
  const { code } = places.output;
  if (value.kind === "constant") return code.emit(Op.PUSH_C, value.value);
  const place = value.kind === "variable" ? places.of(value.variable) : undefined;
  if (place && place.kind !== "reference") return code.emit(place.kind === "global" ? Op.PUSH : Op.PUSH_S, place.at);
  writeValue(places, value);
  code.emit(Op.PUSH_PRI);
}

function pushArgument(places: Places, argument: Argument, isVariadic: boolean): void {
  const { output } = places;
  const { code } = output;
  if (argument.kind === "literal") return code.emit(Op.PUSH_C, output.data.literal(argument.text));
  if (argument.kind === "function")
    return code.emit(Op.PUSH_C, argument.func ? output.idOf(argument.func) : noFunction);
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
  if (!isVariadic) return push(places, argument.value);
  // A variadic native takes each value by its address, and may write there.
  const cell = places.scratch();
  writeValue(places, argument.value);
  code.emit(Op.STOR_S_PRI, cell);
  code.emit(Op.PUSH_ADR, cell);
}

/** In this version of the code, an array of arrays starts with the distance in bytes to each row. */
function cellOfTable(array: Variable, row: Expr, column: Expr): Expr {
  const distance = binary(">>", { kind: "element", array, index: row }, constant(2));
  return { kind: "element", array, index: binary("+", binary("+", row, distance), column) };
}

export function writeNativeCall(places: Places, { native, args }: Extract<Expr, { kind: "native" }>): void {
  const [first, second, third] = args;
  if (native === functionCell && first.kind === "function")
    return writeValue(places, constant(places.output.idOf(first.func!)));
  if (native === tableCell && first.kind === "variable" && second.kind === "value" && third.kind === "value")
    return writeValue(places, cellOfTable(first.variable, second.value, third.value));
  const variadicFrom = native.params.findIndex(({ form }) => form === "variadic");
  for (let index = args.length - 1; index >= 0; index--)
    pushArgument(places, args[index], variadicFrom >= 0 && index >= variadicFrom);
  places.output.code.emit(Op.SYSREQ_N, places.output.nativeIndex(native.name), args.length);
}

export function writeFloatOperation(places: Places, operator: string, operands: Expr[]): void {
  for (const operand of operands.toReversed()) push(places, operand);
  places.output.code.emit(Op.SYSREQ_N, places.output.nativeIndex(floatNatives[operator]), operands.length);
}

export function writeCall(places: Places, { func, args }: Extract<Expr, { kind: "call" }>): void {
  const { output } = places;
  for (const argument of args.toReversed()) push(places, argument);
  output.code.emit(Op.PUSH_C, args.length);
  output.code.emit(Op.CALL, output.startOf(func));
}
