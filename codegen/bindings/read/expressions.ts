import { hasEffects, type Argument, type Expr } from "../syntax.ts";
import { levels, literal, modernTag } from "./constants.ts";
import type { Cursor } from "./cursor.ts";
import { IncludeError, includeLimits } from "./limits.ts";

const assignment = /^(|[-+*/%&|^]|<<|>>>?)=$/;
const isOrdering = (operator: string): boolean => ["<", "<=", ">", ">="].includes(operator);
/** A string's escapes for single bytes that are no whole character. */
const rawByte = /(?<!\\)(?:\\\\)*\\(?:x[89a-f][\da-f]|12[89]|1[3-9]\d|2\d\d)/i;

export class ExpressionReader {
  private depth = 0;

  /** `isTag` tells `Float:x` from the end of `a ? b:c`. */
  constructor(
    protected readonly cursor: Cursor,
    private readonly isTag: (name: string) => boolean,
  ) {}

  /** With commas. */
  sequence(): Expr {
    const left = this.expression();
    if (!this.cursor.accept(",")) return left;
    return { kind: "binary", operator: ",", left, right: this.nested(() => this.sequence()) };
  }

  expression(): Expr {
    const { cursor } = this;
    const target = this.binary(0);
    if (cursor.accept("?")) {
      const then = this.nested(() => this.expression());
      cursor.expect(":");
      return { kind: "conditional", test: target, then, otherwise: this.nested(() => this.expression()) };
    }
    if (!assignment.test(cursor.peek()?.text ?? "")) return target;
    const operator = cursor.take().text.slice(0, -1);
    return { kind: "assign", operator, target, value: this.nested(() => this.expression()) };
  }

  protected nested<T>(read: () => T): T {
    this.deepen();
    const result = read();
    this.depth--;
    return result;
  }

  protected get isOnSameLine(): boolean {
    return this.cursor.peek()?.line === this.cursor.last.line;
  }

  protected list<T>(end: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.cursor.accept(end)) {
      items.push(this.nested(read));
      if (!this.cursor.at(end)) this.cursor.expect(",");
    }
    return items;
  }

  private deepen(): void {
    if (++this.depth > includeLimits.codeNesting)
      throw new IncludeError(this.cursor.last, `The code is nested more than ${includeLimits.codeNesting} deep`);
  }

  private binary(level: number): Expr {
    if (level === levels.length) return this.unary();
    const { cursor, depth } = this;
    let left = this.binary(level + 1);
    let middle: Expr | undefined;
    while (Object.hasOwn(levels[level], cursor.peek()?.text ?? "")) {
      const operator = cursor.take().text;
      this.deepen();
      const right = this.binary(level + 1);
      // `a < b < c` compares b with both.
      if (middle && hasEffects(middle)) throw new IncludeError(cursor.last, "A call is compared with two values");
      left = middle
        ? { kind: "binary", operator: "&&", left, right: { kind: "binary", operator, left: middle, right } }
        : { kind: "binary", operator, left, right };
      if (isOrdering(operator)) middle = right;
    }
    this.depth = depth;
    return left;
  }

  private unary(): Expr {
    const { cursor } = this;
    const { kind, text } = cursor.peek() ?? cursor.fail("a value");
    const operand = (): Expr => this.nested(() => this.unary());
    if (["-", "!", "~"].some((each) => cursor.accept(each)))
      return { kind: "unary", operator: text, operand: operand() };
    if (cursor.accept("++") || cursor.accept("--"))
      return { kind: "step", operator: text, operand: operand(), isPrefix: true };
    if (cursor.accept("sizeof")) return { kind: "sizeof", operand: operand() };
    if (kind === "name" && cursor.at(":", 1) && !cursor.peek(1)!.spaced && this.isTag(modernTag(text))) {
      cursor.take();
      cursor.take();
      return { kind: "view", tag: modernTag(text), operand: operand() };
    }
    return this.postfix(this.primary());
  }

  private postfix(value: Expr): Expr {
    const { cursor } = this;
    const further = (next: Expr): Expr => this.nested(() => this.postfix(next));
    if (cursor.accept(".")) return further({ kind: "member", object: value, name: cursor.name() });
    if (cursor.accept("("))
      return further({ kind: "call", callee: value, args: this.list(")", () => this.argument()) });
    if (cursor.accept("[")) return further({ kind: "index", array: value, index: this.bracketed() });
    if (!this.isOnSameLine || !(cursor.accept("++") || cursor.accept("--"))) return value;
    return { kind: "step", operator: cursor.last.text, operand: value, isPrefix: false };
  }

  /** What follows a `[`. */
  protected bracketed(): Expr | undefined {
    const index = this.cursor.at("]") ? undefined : this.nested(() => this.expression());
    this.cursor.expect("]");
    return index;
  }

  private argument(): Argument {
    const { cursor } = this;
    const name = cursor.accept(".") ? cursor.name() : undefined;
    if (name) cursor.expect("=");
    return { name, value: cursor.at("_") && !cursor.at(":", 1) && cursor.take() ? undefined : this.expression() };
  }

  private primary(): Expr {
    const { cursor } = this;
    if (cursor.accept("(")) {
      const inner = this.nested(() => this.sequence());
      cursor.expect(")");
      return inner;
    }
    if (cursor.accept("{")) {
      const parts = this.list("}", () => (cursor.accept("...") ? undefined : this.expression()));
      return { kind: "list", items: parts.filter((part) => part !== undefined), continues: parts.includes(undefined) };
    }
    if (cursor.accept("view_as")) {
      cursor.expect("<");
      const tag = modernTag(cursor.name());
      cursor.expect(">");
      return { kind: "view", tag, operand: this.nested(() => this.primary()) };
    }
    if (cursor.accept("new")) return this.creation(cursor.name());
    if (cursor.peek()?.kind === "name") {
      const name = cursor.name();
      return cursor.accept("::") ? { kind: "offset", struct: name, field: cursor.name() } : { kind: "name", name };
    }
    const constant = (cursor.peek() && literal(cursor.peek()!)) ?? cursor.fail("a value");
    if (cursor.take().kind === "string" && rawByte.test(cursor.last.text))
      throw new IncludeError(cursor.last, "A string spells out bytes that may be no text");
    return { kind: "literal", constant };
  }

  /** `new Name(…)` is a call of the constructor, as `Name(…)` is. */
  private creation(name: string): Expr {
    const sizes: Expr[] = [];
    while (this.cursor.accept("[")) sizes.push(this.bracketed() ?? this.cursor.fail("a size"));
    return sizes.length > 0 ? { kind: "newArray", tag: modernTag(name), sizes } : { kind: "name", name };
  }
}
