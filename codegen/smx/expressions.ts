import { Op } from "../../lib/formats/smx/opcodes.ts";
import { isComparison, negatedComparison } from "../ir/arithmetic.ts";
import { splitOffset } from "../ir/build.ts";
import type { BinaryOperator, Comparison, Expr, Variable } from "../ir/ir.ts";
import { isPlainLocal } from "../ir/walk.ts";
import { writeCall, writeFloatOperation, writeNativeCall } from "./calls.ts";
import { Block } from "./code.ts";
import { isSimple, type Places } from "./places.ts";

type Of<Kind> = Extract<Expr, { kind: Kind }>;

const operations: Record<BinaryOperator, Op> = {
  "+": Op.ADD,
  "-": Op.SUB,
  "*": Op.SMUL,
  "/": Op.SDIV,
  "%": Op.SDIV,
  "&": Op.AND,
  "|": Op.OR,
  "^": Op.XOR,
  "<<": Op.SHL,
  ">>": Op.SSHR,
  ">>>": Op.SHR,
  "==": Op.EQ,
  "!=": Op.NEQ,
  "<": Op.SLESS,
  "<=": Op.SLEQ,
  ">": Op.SGRTR,
  ">=": Op.SGEQ,
};
const swappedOperations: Partial<Record<BinaryOperator, Op>> = { "-": Op.SUB_ALT, "/": Op.SDIV_ALT, "%": Op.SDIV_ALT };
const withConstant: Partial<Record<BinaryOperator, Op>> = {
  "+": Op.ADD_C,
  "*": Op.SMUL_C,
  "<<": Op.SHL_C_PRI,
  "==": Op.EQ_C_PRI,
};
const mirrored: Record<Comparison, Comparison> = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const jumps: Record<Comparison, Op> = {
  "==": Op.JEQ,
  "!=": Op.JNEQ,
  "<": Op.JSLESS,
  "<=": Op.JSLEQ,
  ">": Op.JSGRTR,
  ">=": Op.JSGEQ,
};

function isInPri(places: Places, value: Expr): boolean {
  return (
    value.kind === "variable" && isPlainLocal(value.variable) && places.code.hasJustStored(places.of(value.variable).at)
  );
}

/** Puts the operands in PRI and ALT, and returns whether they are the other way round. */
function writeOperands(places: Places, left: Expr, right: Expr, mayTurn = true): boolean {
  const { code } = places;
  if (isSimple(right) || isSimple(left)) {
    const isSwapped = !isSimple(right) || (mayTurn && isSimple(left) && isInPri(places, right));
    writeValue(places, isSwapped ? right : left);
    places.load("alt", (isSwapped ? left : right) as Of<"constant">);
    return isSwapped;
  }
  writeValue(places, left);
  code.emit(Op.PUSH_PRI);
  writeValue(places, right);
  code.emit(Op.POP_ALT);
  return true;
}

function writeBinary(places: Places, { operator, left, right, isFloat }: Of<"binary">): void {
  const { code } = places;
  if (isFloat) return writeFloatOperation(places, operator, [left, right]);
  const short = withConstant[operator];
  if (short && right.kind === "constant") {
    writeValue(places, left);
    return code.emit(short, right.value);
  }
  // A byte is loaded without a sign.
  if (
    operator === "&" &&
    right.kind === "constant" &&
    right.value === 0xff &&
    left.kind === "element" &&
    isText(left.array)
  )
    return writeValue(places, left);
  const isShift = operator === "<<" || operator === ">>" || operator === ">>>";
  const isSwapped = writeOperands(places, left, right, !isShift);
  if (isSwapped && isShift) code.emit(Op.XCHG);
  if (isSwapped && isComparison(operator)) code.emit(operations[mirrored[operator]]);
  else code.emit((isSwapped && swappedOperations[operator]) || operations[operator]);
  if (operator === "%") code.emit(Op.MOVE_PRI);
}

function writeUnary(places: Places, { operator, operand }: Of<"unary">): void {
  const { code } = places;
  if (operator === "toFloat") return writeFloatOperation(places, operator, [operand]);
  writeValue(places, operand);
  if (operator !== "negateFloat") return code.emit(operator === "-" ? Op.NEG : Op.NOT);
  code.emit(Op.CONST_ALT, 1 << 31);
  code.emit(Op.XOR);
}

export const isText = (array: Variable): boolean => array.storage!.form === "text";

/** The address of an element, if it is known now. */
export function fixedAddress(places: Places, array: Variable, index: Expr): number | undefined {
  const isInside =
    index.kind === "constant" && array.isGlobal && index.value >= 0 && index.value < array.storage!.size!;
  return isInside ? places.of(array).at + index.value * (isText(array) ? 1 : 4) : undefined;
}

/** Leaves the index in PRI and the address that it counts from in ALT. */
function writeIndex(places: Places, array: Variable, index: Expr): void {
  const [base, constant] = splitOffset(index);
  writeValue(places, base);
  places.loadAddress(array, isText(array) ? constant : constant * 4);
}

export function writeAddress(places: Places, array: Variable, index: Expr): void {
  const { code } = places;
  const fixed = fixedAddress(places, array, index);
  if (fixed !== undefined) return code.emit(Op.CONST_PRI, fixed);
  if (!isText(array) || !array.isGlobal) {
    writeIndex(places, array, index);
    return code.emit(isText(array) ? Op.ADD : Op.IDXADDR);
  }
  const [base, constant] = splitOffset(index);
  const start = places.of(array).at + constant;
  writeValue(places, base);
  if (start !== 0) code.emit(Op.ADD_C, start);
}

function writeElement(places: Places, { array, index }: Of<"element">): void {
  const { code } = places;
  if (isText(array)) {
    writeAddress(places, array, index);
    return code.emit(Op.LODB_I, 1);
  }
  const fixed = fixedAddress(places, array, index);
  if (fixed !== undefined) return code.emit(Op.LOAD_PRI, fixed);
  writeIndex(places, array, index);
  code.emit(Op.LIDX);
}

function writeConditional(
  places: Places,
  { test, then, otherwise }: Of<"conditional">,
  writeArm: (arm: Expr) => void,
): void {
  const { code } = places;
  const [second, end] = [new Block(), new Block()];
  writeBranch(places, test, false, second);
  writeArm(then);
  code.end(Op.JUMP, end);
  code.place(second);
  writeArm(otherwise);
  code.place(end);
}

/** Leaves the value in PRI. */
export function writeValue(places: Places, expr: Expr): void {
  if (isSimple(expr)) places.load("pri", expr);
  else if (expr.kind === "binary") writeBinary(places, expr);
  else if (expr.kind === "unary") writeUnary(places, expr);
  else if (expr.kind === "element") writeElement(places, expr);
  else if (expr.kind === "conditional") writeConditional(places, expr, (arm) => writeValue(places, arm));
  else if (expr.kind === "call") writeCall(places, expr);
  else if (expr.kind === "native") writeNativeCall(places, expr);
}

/** `a && b` and `a || b` are conditionals with one constant arm, which needs no code of its own. */
function writeShortCircuit(places: Places, expr: Of<"conditional">, wanted: boolean, target: Block): void {
  const { test, then, otherwise } = expr;
  const known = [then, otherwise].find((arm) => arm.kind === "constant");
  if (!known) return writeConditional(places, expr, (arm) => writeBranch(places, arm, wanted, target));
  const end = new Block();
  writeBranch(places, test, known === then, (known.value !== 0) === wanted ? target : end);
  writeBranch(places, known === then ? otherwise : then, wanted, target);
  places.code.place(end);
}

/** Jumps to `target` if the test's truth is `wanted`. */
export function writeBranch(places: Places, test: Expr, wanted: boolean, target: Block): void {
  const { code } = places;
  if (test.kind === "constant") return (test.value !== 0) === wanted ? code.end(Op.JUMP, target) : undefined;
  if (test.kind === "unary" && test.operator === "!") return writeBranch(places, test.operand, !wanted, target);
  if (test.kind === "conditional") return writeShortCircuit(places, test, wanted, target);
  if (test.kind !== "binary" || test.isFloat || !isComparison(test.operator)) {
    writeValue(places, test);
    return code.end(wanted ? Op.JNZ : Op.JZER, target);
  }
  const operator = wanted ? test.operator : negatedComparison[test.operator];
  if ((operator === "==" || operator === "!=") && test.right.kind === "constant" && test.right.value === 0) {
    return writeBranch(places, test.left, operator === "!=", target);
  }
  code.end(jumps[writeOperands(places, test.left, test.right) ? mirrored[operator] : operator], target);
}
