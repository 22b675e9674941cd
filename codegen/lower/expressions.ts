import { assign, binary, constant, evaluate, named, read, when } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import { shapeAt } from "../runtime/layout.ts";
import { fieldMeaning } from "../tree/shape-names.ts";
import type * as tree from "../tree/tree.ts";
import { cellTypeOf } from "../types/queries.ts";
import { capturedField, type Frame } from "./frame.ts";
import { isBoxed, isTagged } from "./shapes.ts";
import { lowerStatements } from "./statements.ts";
import { lowerConstant } from "./unit.ts";

type Of<Kind> = Extract<tree.Expr, { kind: Kind }>;

const nothing = constant(0, "tagged");
/** These call a function while they run, and let nobody see which object it was. */
const callbackRunners = /^codegen\/runtime\/array-(callbacks|sort)\.ts$/;

function apart(frame: Frame, expr: tree.Expr): { setup: ir.Stmt[]; value: ir.Expr } {
  let value = nothing;
  const setup = frame.collect(() => (value = lowerExpr(frame, expr)));
  return { setup, value };
}

/** Left to right: an operand is saved if a later one needs statements. */
function lowerOperands(frame: Frame, operands: tree.Expr[], holdAll = false): ir.Expr[] {
  const values = new Array<ir.Expr>(operands.length);
  let held = 0;
  const holdUpTo = (end: number): void => {
    for (; held < end; held++) values[held] = frame.hold(values[held], cellTypeOf(operands[held].type));
  };
  for (let index = 0; index < operands.length; index++) {
    const start = frame.emitted;
    values[index] = lowerExpr(frame, operands[index]);
    if (held < index && frame.emitted > start) frame.insertAt(start, () => holdUpTo(index));
  }
  if (holdAll) holdUpTo(operands.length);
  return values;
}

function emitCall(frame: Frame, value: ir.Expr, result: ir.Func["result"], at?: ir.Position): ir.Expr {
  const outer = frame.moveTo(at);
  if (result === "void") frame.emit(evaluate(value, frame.at));
  const held = result === "void" ? nothing : frame.hold(value, result);
  frame.at = outer;
  return held;
}

function sharedClosure(frame: Frame, expr: tree.Expr): ir.Expr | undefined {
  if (expr.kind === "cast") return sharedClosure(frame, expr.value);
  return expr.kind === "allocate" && expr.shape.func?.captures?.length === 0
    ? { kind: "static", content: frame.unit.shapes.of(expr.shape) }
    : undefined;
}

function lowerCall(frame: Frame, { func: source, args, closure, at }: Of<"call">): ir.Expr {
  const func = frame.unit.func(source);
  const shared = args.length > 1 && callbackRunners.test(source.at.file) ? sharedClosure(frame, args[1]) : undefined;
  const operands = source.captures?.length ? [closure!, ...args] : args;
  const values = shared
    ? lowerOperands(frame, args.toSpliced(1, 1)).toSpliced(1, 0, shared)
    : lowerOperands(frame, operands);
  return emitCall(frame, { kind: "call", func, args: values }, func.result, at);
}

function arrayOf(frame: Frame, array: tree.Variable | tree.Memory): ir.Variable {
  return typeof array === "string" ? frame.unit.memory[array] : frame.variable(array);
}

function lowerNative(frame: Frame, { native, args, at, type }: Of<"native">): ir.Expr {
  const values = lowerOperands(
    frame,
    args.flatMap((part) => (part.kind === "value" ? [part.value] : part.kind === "slice" ? [part.index] : [])),
  );
  const passed = args.map((part): ir.Argument => {
    if (part.kind === "value") return { kind: "value", value: values.shift()! };
    if (part.kind === "slice") return { kind: "slice", array: arrayOf(frame, part.array), index: values.shift()! };
    if (part.kind === "variable") return { kind: "variable", variable: arrayOf(frame, part.variable) };
    return part.kind === "literal" ? part : { kind: "function", func: part.func && frame.unit.func(part.func) };
  });
  const result = native.result.name === "void" ? "void" : cellTypeOf(type);
  return emitCall(frame, { kind: "native", native, args: passed }, result, at);
}

function lowerAllocation(frame: Frame, { shape, values = [] }: Of<"allocate">): ir.Expr {
  const number = frame.unit.shapes.of(shape);
  if (!shape.func)
    return frame.allocate(
      number,
      [...lowerOperands(frame, values, true), ...shape.slots.slice(values.length).map(() => constant(0))],
      shape.slots.map((_, index) => fieldMeaning(shape, index)),
    );
  const { captures } = shape.func;
  if (!captures) return { kind: "static", content: number };
  const captured = (variable: tree.Variable): ir.Expr =>
    frame.hold(frame.homeOf(variable), isBoxed(variable) || isTagged(variable) ? "tagged" : cellTypeOf(variable.type));
  return frame.allocate(number, captures.map(captured), captures.map(capturedField));
}

function lowerConditional(frame: Frame, expr: Of<"conditional">): ir.Expr {
  const test = lowerExpr(frame, expr.test);
  const [then, otherwise] = [apart(frame, expr.then), apart(frame, expr.otherwise)];
  if (then.setup.length + otherwise.setup.length === 0)
    return { kind: "conditional", test, then: then.value, otherwise: otherwise.value };
  const result = frame.temporary(cellTypeOf(expr.type));
  const arm = ({ setup, value }: typeof then): ir.Stmt[] => [...setup, assign(result, value, frame.at)];
  frame.emit(when(test, arm(then), arm(otherwise), frame.at));
  return read(result);
}

function lowerShapeTest(frame: Frame, { object, of }: Of<"isShape">): ir.Expr {
  const shape = frame.unit.memory.load(frame.hold(lowerExpr(frame, object), "tagged"), shapeAt);
  const [first, last] = frame.unit.shapes.rangeOf(of) ?? [];
  const no = constant(0, "bool");
  if (first === undefined || last === undefined) return no;
  const { shapeNames } = frame.unit.memory;
  if (first === last) return binary("==", shape, named(shapeNames[first]));
  return {
    kind: "conditional",
    test: binary(">=", shape, named(shapeNames[first])),
    then: binary("<=", shape, named(shapeNames[last])),
    otherwise: no,
  };
}

/** Emits whatever has an effect, and returns an expression that has none. */
export function lowerExpr(frame: Frame, expr: tree.Expr): ir.Expr {
  switch (expr.kind) {
    case "constant":
      return lowerConstant(expr);
    case "setting":
      return named({ kind: "constant", name: expr.name, value: frame.unit.memory.settings[expr.name] });
    case "get":
      return frame.read(expr.variable);
    case "set":
      frame.write(expr.variable, lowerExpr(frame, expr.value));
      return frame.read(expr.variable);
    case "unary": {
      const operand = lowerExpr(frame, expr.operand);
      const flipsSign = expr.operator === "-" && expr.type.kind === "float";
      return { kind: "unary", operator: flipsSign ? "negateFloat" : expr.operator, operand };
    }
    case "binary": {
      const [left, right] = lowerOperands(frame, [expr.left, expr.right]);
      return { kind: "binary", operator: expr.operator, isFloat: expr.left.type.kind === "float", left, right };
    }
    case "conditional":
      return lowerConditional(frame, expr);
    case "sequence":
      lowerStatements(frame, expr.statements);
      return lowerExpr(frame, expr.value);
    case "cast":
      return lowerExpr(frame, expr.value);
    case "call":
      return lowerCall(frame, expr);
    case "linked":
      return emitCall(
        frame,
        { kind: "call", func: frame.unit.linked[expr.name], args: lowerOperands(frame, expr.args) },
        "void",
      );
    case "native":
      return lowerNative(frame, expr);
    case "allocate":
      return lowerAllocation(frame, expr);
    case "isShape":
      return lowerShapeTest(frame, expr);
    case "load": {
      const [base, offset] = lowerOperands(frame, [expr.base, expr.offset]);
      return { kind: "element", array: arrayOf(frame, expr.array), index: binary("+", base, offset) };
    }
    case "store": {
      const [base, offset, value] = lowerOperands(frame, [expr.base, expr.offset, expr.value]);
      frame.emit({
        kind: "store",
        array: arrayOf(frame, expr.array),
        index: binary("+", base, offset),
        value,
        at: frame.at,
      });
      return nothing;
    }
    case "currentFrame":
      return read(frame.coroutineFrame());
  }
}
