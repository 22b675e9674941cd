import { bitsToFloat, calculate, floatToBits, isComparison } from "../ir/arithmetic.ts";
import { binary, constant, offset, splitOffset, negate } from "../ir/build.ts";
import type { Expr, Meaning } from "../ir/ir.ts";
import { isRead } from "../ir/walk.ts";
import { rootsStart, scratchBytes, trueTag } from "../runtime/layout.ts";

// Each rule looks at one node, whose operands are folded already and have no effects.

type Of<Kind> = Extract<Expr, { kind: Kind }>;

const commutative = new Set(["+", "*", "&", "|", "^", "==", "!="]);
const identities: Record<string, number | undefined> = {
  "+": 0,
  "*": 1,
  "|": 0,
  "^": 0,
  "<<": 0,
  ">>": 0,
  ">>>": 0,
  "/": 1,
  "&": -1,
};

const isConstant = (expr: Expr, value: number): boolean => expr.kind === "constant" && expr.value === value;

const endsInConstant = (expr: Expr): boolean =>
  expr.kind === "binary" && expr.operator === "+" && expr.right.kind === "constant";

function isTruthValue(expr: Expr): boolean {
  if (expr.kind === "variable") return expr.variable.type === "bool";
  return (expr.kind === "binary" && isComparison(expr.operator)) || (expr.kind === "unary" && expr.operator === "!");
}

/** Of the constants that two sums end in, the one that says most about their total. */
function meaningIn({ left, right }: Of<"binary">): Meaning | undefined {
  const [first, second] = [left, right].map((sum) => {
    const last = sum.kind === "binary" && sum.operator === "+" ? sum.right : sum;
    return last.kind === "constant" ? last.meaning : undefined;
  });
  // An address outweighs an offset from it.
  return first && (!second || Math.abs(first.value) > Math.abs(second.value)) ? first : second;
}

function foldUnary(expr: Of<"unary">): Expr {
  const { operator, operand } = expr;
  if (operator === "!") {
    const opposite = negate(operand);
    return opposite.kind === "unary" && opposite.operand === operand ? expr : opposite;
  }
  if (operand.kind !== "constant") return expr;
  if (operator === "-") return constant(-operand.value | 0);
  return constant(operator === "toFloat" ? floatToBits(operand.value) : operand.value ^ (1 << 31), "float");
}

function foldConstants(expr: Of<"binary">, left: number, right: number): Expr {
  const { operator, isFloat } = expr;
  const value = isFloat
    ? calculate(operator, true, bitsToFloat(left), bitsToFloat(right))
    : calculate(operator, false, left, right);
  if (value === undefined) return expr;
  if (isComparison(operator)) return constant(value, "bool");
  if (isFloat) return constant(floatToBits(value), "float");
  const meaning = meaningIn(expr);
  return constant(value, "int", "+-".includes(operator) || meaning?.kind === "static" ? meaning : undefined);
}

function foldWithConstant(expr: Of<"binary">, value: number): Expr {
  const { operator, left } = expr;
  const [base, cells] = splitOffset(left);
  if (identities[operator] === value) return left;
  if (operator === "+" || operator === "-")
    return offset(base, (operator === "+" ? cells + value : cells - value) | 0, meaningIn(expr));
  if (["<<", ">>", ">>>"].includes(operator) && value !== (value & 31))
    return fold({ ...expr, right: constant(value & 31) });
  if (operator === "<<" && cells !== 0) return offset(binary("<<", base, expr.right), cells << value);
  if (operator === "==" || operator === "!=") {
    if (cells !== 0) return fold(binary(operator, base, constant((value - cells) | 0)));
    if (isTruthValue(left) && (value === 0 || value === 1))
      return (operator === "==") === (value === 1) ? left : negate(left);
  }
  return left.kind === "static" && isComparison(operator) && value <= trueTag
    ? foldConstants(expr, rootsStart, value)
    : expr;
}

function foldBinary(expr: Of<"binary">): Expr {
  const { operator, left, right } = expr;
  if (left.kind === "constant" && right.kind === "constant") return foldConstants(expr, left.value, right.value);
  if (expr.isFloat) return expr;
  if (left.kind === "static" && right.kind === "static" && (operator === "==" || operator === "!=")) {
    return constant(Number((left.content === right.content) === (operator === "==")), "bool");
  }
  // The test for NaN, which generic code makes of integers too.
  if (operator === "!=" && left.kind === "variable" && isRead(right, left.variable)) return constant(0, "bool");
  // The commonest sum, a field's address, is as plain as it can be.
  if (
    operator === "+" &&
    right.kind === "constant" &&
    right.type === "int" &&
    right.value !== 0 &&
    !endsInConstant(left)
  )
    return expr;
  if (right.kind === "constant") return foldWithConstant(expr, right.value);
  if (left.kind === "constant" && commutative.has(operator)) return foldBinary({ ...expr, left: right, right: left });
  if (operator !== "+") return expr;
  // Constants move outward, where an address can take them in for free.
  const [[leftBase, leftCells], [rightBase, rightCells]] = [splitOffset(left), splitOffset(right)];
  return leftCells === 0 && rightCells === 0
    ? expr
    : offset(binary("+", leftBase, rightBase), (leftCells + rightCells) | 0, meaningIn(expr));
}

/** Whether this is `x.field` under the test `x != 0`. The heap starts with zeros, so 0 has that field, and it is 0. */
function isFieldOfTested(value: Expr, test: Expr): boolean {
  if (value.kind !== "element" || !value.array.isHeap) return false;
  const [base, cell] = splitOffset(value.index);
  if (base.kind !== "variable" || cell < 0 || cell >= scratchBytes / 4) return false;
  const isUnequal = test.kind === "binary" && test.operator === "!=" && !test.isFloat;
  return isUnequal && isRead(test.left, base.variable) && isConstant(test.right, 0);
}

function foldConditional(expr: Of<"conditional">): Expr {
  const { test, then, otherwise } = expr;
  if (test.kind === "constant") return test.value ? then : otherwise;
  if (then.kind === "constant" && isConstant(otherwise, then.value)) return then;
  if (isConstant(otherwise, 0) && isFieldOfTested(then, test)) return then;
  if (isConstant(then, 1) && isConstant(otherwise, 0)) return test;
  return isConstant(then, 0) && isConstant(otherwise, 1) ? negate(test) : expr;
}

export function fold(expr: Expr): Expr {
  const { kind } = expr;
  if (kind === "binary") return foldBinary(expr);
  if (kind === "unary") return foldUnary(expr);
  if (kind === "conditional") return foldConditional(expr);
  // Only code that a test keeps from running has such an index, but spcomp would refuse it.
  if (kind === "element" && expr.index.kind === "constant" && expr.index.value < 0) return constant(0);
  return expr;
}
