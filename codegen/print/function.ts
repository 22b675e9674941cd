import { constant, negate } from "../ir/build.ts";
import type { Func, Label, Meaning, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, completes, eachStatement, leadingExit, someStatement } from "../ir/walk.ts";
import { commentText, docLines } from "./comments.ts";
import { tagOf, tagOfCell, type ExpressionPrinter } from "./expressions.ts";
import type { Listing } from "./listing.ts";
import { integerLiteral } from "./literals.ts";
import { localsByStatement } from "./locals.ts";
import { joined } from "./wrapping.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;

const noLocals: Variable[] = [];

export function declaration(variable: Variable, name: string): string {
  const { form = "cell", size, isConst } = variable.storage ?? {};
  if (form === "cell" || form === "reference") return `${tagOf(variable)} ${form === "reference" ? "&" : ""}${name}`;
  return `${isConst ? "const " : ""}${tagOf(variable)}${size === undefined ? `[] ${name}` : ` ${name}[${size}]`}`;
}

/** The labels that are left from inside a loop or block within their own. SourcePawn's `break` leaves only one. */
function farLabels(body: Stmt[], innermost: Label | undefined, found: Set<Label>): Set<Label> {
  for (const statement of body) {
    const { kind } = statement;
    if (kind === "break" && statement.label !== innermost) found.add(statement.label);
    else if (kind === "loop" || kind === "block") farLabels(statement.body, statement.label, found);
    else if (kind !== "assign") for (const inner of bodiesOf(statement)) farLabels(inner, innermost, found);
  }
  return found;
}

/** spcomp wants a `return` after an endless loop that has none inside. */
function endsInSilentLoop(body: Stmt[]): boolean {
  const last = body.at(-1);
  if (last?.kind !== "loop" && last?.kind !== "block")
    return last !== undefined && bodiesOf(last).some(endsInSilentLoop);
  return !someStatement(last.body, ({ kind }) => kind === "return");
}

class FunctionPrinter {
  private readonly far: Set<Label>;
  private readonly open: Label[] = [];
  private readonly locals: Map<Stmt, Variable[]>;

  constructor(
    private readonly listing: Listing,
    private readonly expressions: ExpressionPrinter,
    private readonly func: Func,
  ) {
    this.far = farLabels(func.body, undefined, new Set());
    this.locals = localsByStatement(func);
  }

  private get resultTag(): string {
    return this.func.entry?.resultTag ?? tagOfCell(this.func.result);
  }

  print(prologue: string[]): void {
    const { func, listing, expressions } = this;
    const params = func.params.map((param) => declaration(param, expressions.variable(param)));
    if (func.at.file.endsWith(".ts")) listing.line(`// ${commentText(func.at.file)}:${func.at.line}`, func.at);
    listing.lines(docLines(func.doc), func.at);
    listing.block(
      `${func.entry?.name ? "public " : ""}${this.resultTag} ${expressions.func(func)}(${params.join(", ")})`,
      func.at,
      () => {
        for (const line of prologue) listing.line(line, func.at);
        this.statements(func.body);
        if (func.result !== "void" && endsInSilentLoop(func.body))
          this.statement({ kind: "return", value: constant(0, func.result), at: func.at }, false);
      },
    );
  }

  private undeclaredAt(statement: Stmt): readonly Variable[] {
    return this.locals.get(statement) ?? noLocals;
  }

  private statements(body: Stmt[]): void {
    for (const statement of body) {
      let isDeclaration = false;
      for (const variable of this.undeclaredAt(statement)) {
        this.locals.delete(statement);
        if (statement.kind === "assign" && statement.variable === variable) isDeclaration = true;
        else this.listing.line(`${declaration(variable, this.expressions.variable(variable))};`, statement.at);
      }
      this.statement(statement, isDeclaration);
    }
  }

  private statement(statement: Stmt, isDeclaration: boolean): void {
    const { expressions } = this;
    const line = (text: string): void => this.listing.line(`${text};`, statement.at);
    switch (statement.kind) {
      case "assign": {
        const { variable, value } = statement;
        return line(
          `${isDeclaration ? `${tagOf(variable)} ` : ""}${expressions.variable(variable)} = ${expressions.as(tagOf(variable), value)}`,
        );
      }
      case "store":
        return line(
          `${expressions.element(statement.array, statement.index)} = ${expressions.as(tagOf(statement.array), statement.value)}`,
        );
      case "evaluate":
        return line(expressions.alone(statement.value));
      case "return":
        return line(statement.value ? `return ${expressions.as(this.resultTag, statement.value)}` : "return");
      case "break":
        if (statement.label !== this.open.at(-1)) line(`${this.flagOf(statement.label)} = true`);
        return line("break");
      case "if":
        return this.branch("if", statement);
      case "switch":
        return this.choose(statement);
      case "loop":
      case "block":
        return this.labelled(statement);
    }
  }

  private branch(keyword: string, { test, then, otherwise, at }: Of<"if">): void {
    this.listing.block(`${keyword} (${this.expressions.condition(test)})`, at, () => this.statements(then));
    if (otherwise.length === 0) return;
    const [next] = otherwise;
    if (otherwise.length === 1 && next.kind === "if" && this.undeclaredAt(next).length === 0)
      this.branch("else if", next);
    else this.listing.block("else", at, () => this.statements(otherwise));
  }

  private choose({ value, cases, otherwise, at }: Of<"switch">): void {
    const { listing } = this;
    const { constants, heap } = this.expressions;
    const isShape = value.kind === "element" && value.array === heap && value.index.kind !== "binary";
    const label = (match: number, meanings: Meaning[] = []): string => {
      const meaning = meanings.find((each) => each.value === match);
      return meaning ? constants.name(meaning) : isShape ? constants.shape(match) : integerLiteral(match);
    };
    listing.block(`switch (${this.expressions.as("int", value)})`, at, () => {
      for (const { values, meanings, body } of cases) {
        const labels = values.map((match, index) => label(match, meanings) + (index < values.length - 1 ? "," : ":"));
        listing.block(`case ${joined(labels)}`, at, () => this.statements(body));
      }
      if (otherwise.length > 0) listing.block("default:", at, () => this.statements(otherwise));
    });
  }

  private flagOf(label: Label): string {
    return this.expressions.locals.of(label, `leave_${label.name}`);
  }

  private labelled({ kind, label, body, at }: Of<"loop" | "block">): void {
    const { listing, open } = this;
    const exit = kind === "loop" ? leadingExit(label, body) : undefined;
    if (this.far.has(label)) listing.line(`bool ${this.flagOf(label)} = false;`, at);
    open.push(label);
    listing.block(exit ? `while (${this.expressions.condition(negate(exit.test))})` : "for (;;)", at, () => {
      this.statements(exit ? body.slice(1) : body);
      if (kind === "block" && completes(body)) listing.line("break;", at);
    });
    open.pop();
    if (this.far.size === 0) return;
    const onward = new Set<string>();
    eachStatement(
      body,
      (inner) => inner.kind === "break" && open.includes(inner.label) && onward.add(this.flagOf(inner.label)),
    );
    if (onward.size > 0) listing.line(`if (${[...onward].join(" || ")}) break;`, at);
  }
}

export function printFunction(listing: Listing, expressions: ExpressionPrinter, func: Func, prologue: string[]): void {
  new FunctionPrinter(listing, expressions, func).print(prologue);
}
