// SourcePawn's constant expressions.
import type { Constant } from "../model.ts";
import type { Token } from "./lexer.ts";
import { checkNesting } from "./limits.ts";

export type Lookup = (name: string) => Constant | undefined;

const oldTags = new Map(Object.entries({ Float: "float", String: "char", _: "int" }));

/** The new syntax's name for a tag. */
export function modernTag(tag: string): string {
  return oldTags.get(tag) ?? tag;
}

export const integer = (value: number): Constant => ({ tag: "int", value: value | 0 });

export const builtIn = new Map<string, Constant>([
  ["true", { tag: "bool", value: 1 }],
  ["false", { tag: "bool", value: 0 }],
  ["cellbits", integer(32)],
  ["cellmax", integer(0x7fffffff)],
  ["cellmin", integer(0x80000000)],
  ["EOS", integer(0)],
]);

type Operation = (a: number, b: number) => number | boolean;

/** From the loosest to the tightest. Unlike in C, `&` binds tighter than a comparison. */
export const levels: Record<string, Operation>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "<<": (a, b) => a << b, ">>": (a, b) => a >> b, ">>>": (a, b) => a >>> b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b, "...": () => NaN },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

/** Gives `undefined` where the result is no constant, as after a division by zero. */
export function operate(operator: string, left: Constant, right: Constant): Constant | undefined {
  const [a, b] = [left.value, right.value];
  if (typeof a === "string" || typeof b === "string") {
    return operator === "..." && typeof a === typeof b ? { tag: "char", value: `${a}${b}` } : undefined;
  }
  const result = levels.find((level) => Object.hasOwn(level, operator))?.[operator](a, b) ?? NaN;
  if (typeof result === "boolean") return { tag: "bool", value: Number(result) };
  const isFloat = left.tag === "float" || right.tag === "float";
  if (!Number.isFinite(isFloat ? Math.fround(result) : result)) return undefined;
  if (isFloat) return { tag: "float", value: Math.fround(result) };
  return { tag: left.tag === "bool" ? "int" : left.tag, value: operator === "*" ? Math.imul(a, b) : result | 0 };
}

function retag({ tag, value }: Constant, to: string): Constant | undefined {
  if (typeof value === "string") return undefined;
  const cell = new DataView(new ArrayBuffer(4));
  if (tag === "float") cell.setFloat32(0, value);
  else cell.setInt32(0, value);
  const result = to === "float" ? cell.getFloat32(0) : cell.getInt32(0);
  return Number.isFinite(result) ? { tag: to === "any" || to === "char" ? "int" : to, value: result } : undefined;
}

const escapes: Record<string, string> = { a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unquote(literal: string): string {
  const escape = /\\(?:x([\da-f]{1,2});?|u([\da-f]{4})|(\d{1,3});?|\n\s*|(.))/gi;
  return literal.slice(1, -1).replace(escape, (_, hex?: string, unicode?: string, decimal?: string, char = "") => {
    const code = decimal ? Number(decimal) : parseInt(hex ?? unicode ?? "", 16);
    return Number.isNaN(code) ? (escapes[char] ?? char) : String.fromCharCode(code);
  });
}

export function literal({ kind, text }: Token): Constant | undefined {
  if (kind === "string") return { tag: "char", value: unquote(text) };
  if (kind === "character") return integer(unquote(text).codePointAt(0) ?? 0);
  if (kind !== "number") return undefined;
  const value = Number(text.replaceAll("_", ""));
  return text.includes(".") ? retag({ tag: "float", value }, "float") : integer(value);
}

class Evaluator {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly lookup: Lookup,
  ) {}

  run(): Constant | undefined {
    const result = this.conditional();
    return this.at === this.tokens.length ? result : undefined;
  }

  private accept(text: string): boolean {
    if (this.tokens[this.at]?.text !== text) return false;
    this.at++;
    return true;
  }

  private nested(read: () => Constant | undefined): Constant | undefined {
    checkNesting(++this.depth, "The parts of this constant", this.tokens[0]);
    const result = read();
    this.depth--;
    return result;
  }

  private conditional(): Constant | undefined {
    const test = this.binary(0);
    if (!test || !this.accept("?")) return test;
    const yes = this.nested(() => this.conditional());
    const no = this.accept(":") ? this.nested(() => this.conditional()) : undefined;
    return yes && no && (test.value === 0 ? no : yes);
  }

  private binary(level: number): Constant | undefined {
    if (level === levels.length) return this.unary();
    let left = this.binary(level + 1);
    while (left && Object.hasOwn(levels[level], this.tokens[this.at]?.text)) {
      const operator = this.tokens[this.at++].text;
      const right = this.binary(level + 1);
      left = right && operate(operator, left, right);
    }
    return left;
  }

  private unary(): Constant | undefined {
    const token = this.tokens[this.at++];
    if (!token) return undefined;
    if (token.kind === "name") return this.named(token.text);
    if (token.text === "(") {
      const inner = this.nested(() => this.conditional());
      return this.accept(")") ? inner : undefined;
    }
    if (!["-", "~", "!"].includes(token.text)) return literal(token);
    const operand = this.nested(() => this.unary());
    if (token.text === "!") return operand && operate("==", operand, integer(0));
    return operand && operate(token.text === "-" ? "*" : "^", operand, integer(-1));
  }

  private named(name: string): Constant | undefined {
    const known = builtIn.get(name) ?? this.lookup(name);
    if (known) return known;
    if (name === "view_as" && this.accept("<")) name = this.tokens[this.at++]?.text ?? "";
    else if (this.tokens[this.at]?.text !== ":") return undefined;
    const operand = this.accept(">") || this.accept(":") ? this.nested(() => this.unary()) : undefined;
    return operand && retag(operand, modernTag(name));
  }
}

/** The value of an expression whose macros are expanded, or `undefined` if it is not a constant. */
export function evaluate(tokens: Token[], lookup: Lookup): Constant | undefined {
  return new Evaluator(tokens, lookup).run();
}
