import { printableTag, type Native } from "../ir/signature.ts";
import { isComparison } from "../ir/arithmetic.ts";
import { constant } from "../ir/build.ts";
import type { Argument, CellType, Expr, Func, Variable } from "../ir/ir.ts";
import type { Constants, Printed } from "./constants.ts";
import { quote } from "./literals.ts";
import { Names } from "./names.ts";
import type { PseudoNatives } from "./pseudo-natives.ts";
import { temporaryNames } from "./temporaries.ts";
import { argumentList, joined } from "./wrapping.ts";

type Of<Kind> = Extract<Expr, { kind: Kind }>;

export const tagOfCell = (type: CellType | "void"): string => (type === "tagged" ? "int" : type);
export const tagOf = (variable: Variable): string => variable.storage?.tag ?? tagOfCell(variable.type);

/** Prints one function's expressions. IR cells have no tags, so each is cast to what its place wants. */
export class ExpressionPrinter {
  readonly locals: Names;

  constructor(
    private readonly globals: Names,
    readonly constants: Constants,
    readonly heap: Variable,
    private readonly helpers: PseudoNatives,
    private readonly nameOf = (variable: Variable): string => variable.name,
  ) {
    this.locals = new Names(globals);
  }

  inside(func: Func): ExpressionPrinter {
    return new ExpressionPrinter(this.globals, this.constants, this.heap, this.helpers, temporaryNames(func));
  }

  variable(variable: Variable): string {
    if (variable.isPublic) return variable.name;
    if (variable.isGlobal) return this.globals.of(variable, variable.name, "g_");
    return this.locals.known(variable) ?? this.locals.of(variable, this.nameOf(variable));
  }

  func(func: Func): string {
    return func.entry?.name ?? this.globals.of(func, func.title ?? func.name, "ts_");
  }

  as(tag: string, expr: Expr): string {
    return this.cast(tag, expr).text;
  }

  alone(expr: Expr): string {
    return this.print(expr, "int").text;
  }

  condition(expr: Expr): string {
    return this.test(expr).text;
  }

  element(array: Variable, index: Expr): string {
    // Only code that never runs has a constant index outside its array, but spcomp would refuse it.
    const isOutside =
      index.kind === "constant" && (index.value < 0 || index.value >= (array.storage!.size ?? Infinity));
    return `${this.variable(array)}[${isOutside ? 0 : this.as("int", index)}]`;
  }

  private test(expr: Expr): Printed {
    const printed = this.print(expr, "bool");
    if (printed.tag === "Function") return { text: this.helpers.asCell(printed.text), tag: "int" };
    return printed.tag === "float" ? { text: `view_as<int>(${printed.text})`, tag: "int" } : printed;
  }

  private cast(tag: string, expr: Expr): Printed {
    const printed = this.print(expr, tag);
    if (printed.tag === "Function") return { text: `view_as<${tag}>(${this.helpers.asCell(printed.text)})`, tag };
    const fits = printed.tag === tag || tag === "any" || (tag === "char" && printed.tag === "int");
    return fits ? printed : { text: `view_as<${tag === "char" ? "int" : tag}>(${printed.text})`, tag };
  }

  private print(expr: Expr, wanted: string): Printed {
    switch (expr.kind) {
      case "constant":
        return this.constants.print(expr, wanted === "any" ? tagOfCell(expr.type) : wanted);
      case "variable":
        return { text: this.variable(expr.variable), tag: tagOf(expr.variable) };
      case "element":
        return {
          text: this.element(expr.array, expr.index),
          tag: tagOf(expr.array) === "char" ? "int" : tagOf(expr.array),
        };
      case "unary":
        return this.unary(expr);
      case "binary":
        return this.binary(expr);
      case "conditional":
        return this.conditional(expr, wanted);
      case "call": {
        const args = expr.args.map((argument, index) => this.as(tagOf(expr.func.params[index]), argument));
        return { text: `${this.func(expr.func)}${argumentList(args)}`, tag: tagOfCell(expr.func.result) };
      }
      case "native":
        return {
          text: this.native(expr.native, expr.args),
          tag: printableTag(expr.native.result),
          isLoose: expr.native.style === "constructor",
        };
      case "static":
        throw new Error("A static object was not given an address");
    }
  }

  private unary({ operator, operand }: Of<"unary">): Printed {
    if (operator === "toFloat") return { text: `float(${this.as("int", operand)})`, tag: "float" };
    if (operator === "!") return { text: `!${tight(this.test(operand))}`, tag: "bool" };
    const tag = operator === "-" ? "int" : "float";
    return { text: `-${tight(this.cast(tag, operand))}`, tag, isLoose: true };
  }

  private binary({ operator, isFloat, left, right }: Of<"binary">): Printed {
    const operands = isFloat ? "float" : "int";
    const tag = isComparison(operator) ? "bool" : operands;
    const first = this.cast(operands, left);
    const isChain = !isFloat && "+-".includes(operator) && left.kind === "binary" && "+-".includes(left.operator);
    const start = isChain ? first.text : tight(first);
    const known = !isFloat && right.kind === "constant" ? right.value : undefined;
    if (operator === "+" && right.kind === "constant" && known !== undefined && known < 0 && known > -(2 ** 31)) {
      const meaning = right.meaning?.value === -known ? right.meaning : undefined;
      return { text: `${start} - ${tight(this.print(constant(-known, "int", meaning), "int"))}`, tag, isLoose: true };
    }
    if (isComparison(operator) && right.kind === "constant" && !isFloat && isReference(left)) {
      // A test of the sign asks for a small integer, not for `undefined`.
      const isTag = right.value !== 0 || operator === "==" || operator === "!=";
      return { text: `${start} ${operator} ${tight(this.constants.print(right, "int", isTag))}`, tag, isLoose: true };
    }
    // Dividing by zero must fail when it runs, not when it is compiled.
    const second = known === 0 && "/%".includes(operator) ? "strlen(NULL_STRING)" : tight(this.cast(operands, right));
    return { text: joined([start, `${operator} ${second}`]), tag, isLoose: true };
  }

  private conditional({ test, then, otherwise }: Of<"conditional">, wanted: string): Printed {
    const head = tight(this.test(test));
    const is = (arm: Expr, value: number): boolean =>
      arm.kind === "constant" && arm.value === value && (arm.type === "bool" || wanted === "bool");
    const tag = ["float", "bool"].includes(wanted) ? wanted : "int";
    const logical = is(otherwise, 0) ? (["&&", then] as const) : is(then, 1) ? (["||", otherwise] as const) : undefined;
    if (logical && wanted === "bool" && logical[1].kind !== "constant")
      return { text: joined([head, `${logical[0]} ${tight(this.test(logical[1]))}`]), tag, isLoose: true };
    // Here alone, spcomp does not take a char for an int.
    const arm = (value: Expr): string =>
      tag === "int" && isChar(value) ? `view_as<int>(${this.alone(value)})` : tight(this.cast(tag, value));
    return {
      text: joined([head, `? ${arm(then)}`, `: ${arm(otherwise)}`]),
      tag,
      isLoose: true,
    };
  }

  private argument(argument: Argument, tag: string): string {
    if (argument.kind === "value") return this.as(tag, argument.value);
    if (argument.kind === "literal") return quote(argument.text);
    if (argument.kind === "slice") {
      const first = this.element(argument.array, argument.index);
      return tagOf(argument.array) !== "int" || ["int", "any"].includes(tag) ? first : `view_as<${tag}>(${first})`;
    }
    if (argument.kind === "variable") return this.variable(argument.variable);
    return argument.func ? this.func(argument.func) : "INVALID_FUNCTION";
  }

  private native(native: Native, given: Argument[]): string {
    const { name, style, params } = native;
    const [owner, member] = name.split(".");
    const hasSelf = style === "method" || style === "getter" || style === "setter";
    const args = given.map((argument, index) => {
      const param = params[index] ?? params.at(-1);
      if (argument.kind === "value" && (param.form === "callback" || param.tag.name === "Function"))
        return this.helpers.asFunction(this.as("int", argument.value), native, param);
      return this.argument(argument, hasSelf && index === 0 ? owner : printableTag(param.tag));
    });
    if (style === "function" || style === "static") return name + argumentList(args);
    if (style === "constructor") return `new ${owner}${argumentList(args)}`;
    const [self, ...rest] = args;
    if (style === "method") return `${self}.${member}${argumentList(rest)}`;
    return style === "getter" ? `${self}.${member}` : `${self}.${member} = ${rest[0]}`;
  }
}

function isReference(expr: Expr): boolean {
  return expr.kind === "call"
    ? expr.func.result === "tagged"
    : expr.kind === "variable" && expr.variable.type === "tagged";
}

/** To spcomp, arithmetic on a char is a char. */
function isChar(expr: Expr): boolean {
  if (expr.kind === "binary") return !isComparison(expr.operator) && (isChar(expr.left) || isChar(expr.right));
  return expr.kind === "unary"
    ? expr.operator === "-" && isChar(expr.operand)
    : expr.kind === "element" && tagOf(expr.array) === "char";
}

function tight({ text, isLoose }: Printed): string {
  return isLoose ? `(${text})` : text;
}
