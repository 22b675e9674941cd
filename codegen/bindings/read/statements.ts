import type { Expr, Local, Stmt, StmtOf } from "../syntax.ts";
import { modernTag } from "./constants.ts";
import { Cursor } from "./cursor.ts";
import { ExpressionReader } from "./expressions.ts";
import type { Token } from "./lexer.ts";
import { readOldTag } from "./signatures.ts";

const modifiers = ["new", "decl", "static", "const"];

class StatementReader extends ExpressionReader {
  /** Semicolons are optional, so only this tells whether the line after a `return` is its value. */
  returnsValue = false;

  statement(): Stmt {
    const statement = this.nested(() => this.bareStatement());
    this.cursor.accept(";");
    return statement;
  }

  private bareStatement(): Stmt {
    const { cursor } = this;
    if (cursor.at(";")) return { kind: "block", body: [] };
    if (cursor.accept("{")) {
      const body: Stmt[] = [];
      while (!cursor.accept("}")) body.push(this.statement());
      return { kind: "block", body };
    }
    if (cursor.accept("if")) {
      const [test, then] = [this.condition(), this.statement()];
      return { kind: "if", test, then, otherwise: cursor.accept("else") ? this.statement() : undefined };
    }
    if (cursor.accept("while")) return { kind: "loop", test: this.condition(), body: this.statement() };
    if (cursor.accept("do")) {
      const body = this.statement();
      cursor.expect("while");
      return { kind: "loop", body, test: this.condition(), testsLast: true };
    }
    if (cursor.accept("for")) return this.forLoop();
    if (cursor.accept("switch")) return this.choice();
    if (cursor.accept("break")) return { kind: "break" };
    if (cursor.accept("continue")) return { kind: "continue" };
    if (cursor.accept("delete")) return { kind: "delete", value: this.expression() };
    if (!cursor.accept("return")) return this.simpleStatement();
    const isBare = !cursor.peek() || cursor.at(";") || cursor.at("}") || (!this.returnsValue && !this.isOnSameLine);
    return { kind: "return", value: isBare ? undefined : this.sequence() };
  }

  private condition(): Expr {
    this.cursor.expect("(");
    const test = this.sequence();
    this.cursor.expect(")");
    return test;
  }

  private forLoop(): Stmt {
    const { cursor } = this;
    const part = <T>(end: string, read: () => T): T | undefined => {
      const value = cursor.at(end) ? undefined : read();
      cursor.expect(end);
      return value;
    };
    cursor.expect("(");
    const start = part(";", () => this.simpleStatement());
    const [test, step] = [part(";", () => this.sequence()), part(")", () => this.sequence())];
    return { kind: "loop", start, test, step, body: this.statement() };
  }

  private choice(): Stmt {
    const { cursor } = this;
    const choice: StmtOf<"switch"> = { kind: "switch", value: this.condition(), cases: [] };
    cursor.expect("{");
    while (!cursor.accept("}")) {
      if (!cursor.accept("default")) cursor.expect("case");
      choice.cases.push({ labels: this.list(":", () => this.expression()), body: this.statement() });
    }
    return choice;
  }

  /** Whether a type of the new syntax is next: `int x` or `int[] x`. */
  private get isAtType(): boolean {
    const [first, second] = [this.cursor.peek(), this.cursor.peek(1)];
    if (first?.kind !== "name" || second?.line !== first.line) return false;
    return second.kind === "name" || (second.text === "[" && this.cursor.at("]", 2));
  }

  private simpleStatement(): Stmt {
    const { cursor } = this;
    const words: string[] = [];
    while (modifiers.some((word) => cursor.accept(word))) words.push(cursor.last.text);
    if (words.length === 0 && !this.isAtType) return { kind: "evaluate", value: this.sequence() };
    const shared = this.isAtType ? modernTag(cursor.name()) : undefined;
    const leading = this.sizes();
    const locals: Local[] = [];
    do {
      const tag = shared ?? readOldTag(cursor) ?? "int";
      const [name, sizes] = [cursor.name(), [...leading, ...this.sizes()]];
      locals.push({
        name,
        tag,
        sizes,
        isConst: words.includes("const"),
        initial: cursor.accept("=") ? this.expression() : undefined,
      });
    } while (cursor.accept(","));
    return { kind: "declare", locals, isStatic: words.includes("static") };
  }

  private sizes(): Local["sizes"] {
    const sizes: Local["sizes"] = [];
    while (this.cursor.accept("[")) sizes.push(this.bracketed());
    return sizes;
  }
}

function readAll<T>(tokens: Token[], isTag: (name: string) => boolean, read: (reader: StatementReader) => T): T {
  const cursor = Cursor.over(tokens, () => undefined);
  const result = read(new StatementReader(cursor, isTag));
  if (cursor.peek()) cursor.fail("the end");
  return result;
}

export function readBody(tokens: Token[], returnsValue: boolean, isTag: (name: string) => boolean): Stmt {
  return readAll(tokens, isTag, (reader) => Object.assign(reader, { returnsValue }).statement());
}

export function readExpression(tokens: Token[], isTag: (name: string) => boolean): Expr {
  return readAll(tokens, isTag, (reader) => reader.expression());
}
