import { cellScratch, floatScratch, truncateToCell } from "./cells.ts";

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The names that the expressions below may use. */
export const inlineScope = {
  X: floatScratch,
  I: cellScratch,
  truncate: truncateToCell,
  roundHalfToEven,
};

type Expression = (x: string, y: string) => string;

const float = (cell: string): string => `(I[0]=${cell},X[0])`;

function arithmetic(operator: string): Expression {
  return (x, y) => `(X[0]=${float(x)}${operator}${float(y)},I[0])`;
}

function comparison(operator: string): Expression {
  return (x, y) => `${float(x)}${operator}${float(y)}?1:0`;
}

function rounding(round: string): Expression {
  return (x) => `truncate(${round}(${float(x)}))`;
}

const operations: [names: string[], Expression][] = [
  [["FloatAdd", "__FLOAT_ADD__", "__float_add"], arithmetic("+")],
  [["FloatSub", "__FLOAT_SUB__", "__float_sub"], arithmetic("-")],
  [["FloatMul", "__FLOAT_MUL__", "__float_mul"], arithmetic("*")],
  [["FloatDiv", "__FLOAT_DIV__", "__float_div"], arithmetic("/")],
  [["FloatMod", "__FLOAT_MOD__", "__float_mod"], arithmetic("%")],
  [["__FLOAT_GT__", "__float_gt"], comparison(">")],
  [["__FLOAT_GE__", "__float_ge"], comparison(">=")],
  [["__FLOAT_LT__", "__float_lt"], comparison("<")],
  [["__FLOAT_LE__", "__float_le"], comparison("<=")],
  [["__FLOAT_EQ__", "__float_eq"], comparison("===")],
  [["__FLOAT_NE__", "__float_ne"], comparison("!==")],
  [["__FLOAT_NOT__", "__float_not"], (x) => `${float(x)}?0:1`],
  [["float", "__float_ctor"], (x) => `(X[0]=${x},I[0])`],
  [["FloatAbs"], (x) => `${x}&0x7fffffff`],
  [["FloatCompare"], (x, y) => `${float(x)}===${float(y)}?0:${float(x)}<${float(y)}?-1:1`],
  [["RoundToFloor"], rounding("Math.floor")],
  [["RoundToCeil"], rounding("Math.ceil")],
  [["RoundToZero"], rounding("")],
  [["RoundToNearest"], rounding("roundHalfToEven")],
];

/** Float natives that become instructions, as in SourceMod. Each maps its arguments' code to its result's. */
export const inlineNatives = new Map(
  operations.flatMap(([names, expression]) => names.map((name) => [name, expression] as const)),
);
