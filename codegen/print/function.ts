import { constant } from "../ir/build.ts";
import type { Func, Label, Stmt, Variable } from "../ir/ir.ts";
import { bodiesOf, completes, eachStatement, leadingExit, mapBodies, someStatement, variablesOf } from "../ir/walk.ts";
import { negate } from "../passes/fold.ts";
import { ExpressionPrinter, tagOf, tagOfCell } from "./expressions.ts";
import type { Listing } from "./listing.ts";
import { integerLiteral } from "./literals.ts";
import type { Names } from "./names.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;

export function declaration(variable: Variable, name: string): string {
  const { form = "cell", size, isConst } = variable.storage ?? {};
  if (form === "cell" || form === "reference") return `${tagOf(variable)} ${form === "reference" ? "&" : ""}${name}`;
  return `${isConst ? "const " : ""}${tagOf(variable)}${size === undefined ? `[] ${name}` : ` ${name}[${size}]`}`;
}

/** The labels that are left from inside a loop or block within their own. SourcePawn's `break` leaves only one. */
function farLabels(body: Stmt[], innermost: Label | undefined, found: Set<Label>): Set<Label> {
  for (const statement of body) {
    if (statement.kind === "break" && statement.label !== innermost) found.add(statement.label);
    for (const inner of bodiesOf(statement))
      farLabels(inner, "label" in statement ? statement.label : innermost, found);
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
  private readonly expressions: ExpressionPrinter;
  private readonly far: Set<Label>;
  private readonly open: Label[] = [];
  private readonly declared: Set<Variable>;

  constructor(
    private readonly listing: Listing,
    globals: Names,
    private readonly func: Func,
  ) {
    this.expressions = new ExpressionPrinter(globals);
    this.far = farLabels(func.body, undefined, new Set());
    this.declared = new Set(func.params);
  }

  private get resultTag(): string {
    return this.func.entry?.resultTag ?? tagOfCell(this.func.result);
  }

  print(prologue: string[]): void {
    const { func, listing, expressions } = this;
    const params = func.params.map((param) => declaration(param, expressions.variable(param)));
    if (!func.entry) listing.line(`// ${func.at.file}:${func.at.line}`, func.at);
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

  /** Declares each local in the innermost list of statements that holds all its uses. */
  private statements(body: Stmt[]): void {
    const uses = body.map((statement) =>
      [mapBodies(statement, () => []), ...bodiesOf(statement)].map((part) =>
        variablesOf(Array.isArray(part) ? part : [part]),
      ),
    );
    const counts = new Map<Variable, number>();
    for (const part of uses.flat()) for (const variable of part) counts.set(variable, (counts.get(variable) ?? 0) + 1);
    body.forEach((statement, index) => {
      const [own, ...inner] = uses[index];
      const needed = [...own, ...inner.flatMap((part) => [...part].filter((variable) => counts.get(variable)! > 1))];
      const fresh = new Set(needed.filter((variable) => !variable.isGlobal && !this.declared.has(variable)));
      for (const variable of fresh) this.declared.add(variable);
      const isDeclaration = statement.kind === "assign" && fresh.delete(statement.variable);
      for (const variable of fresh)
        this.listing.line(`${declaration(variable, this.expressions.variable(variable))};`, statement.at);
      this.statement(statement, isDeclaration);
    });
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
        this.listing.block(`if (${expressions.condition(statement.test)})`, statement.at, () =>
          this.statements(statement.then),
        );
        if (statement.otherwise.length > 0)
          this.listing.block("else", statement.at, () => this.statements(statement.otherwise));
        return;
      case "switch":
        return this.choose(statement);
      case "loop":
      case "block":
        return this.labelled(statement);
    }
  }

  private choose({ value, cases, otherwise, at }: Of<"switch">): void {
    const { listing } = this;
    listing.block(`switch (${this.expressions.as("int", value)})`, at, () => {
      for (const { values, body } of cases)
        listing.block(`case ${values.map(integerLiteral).join(", ")}:`, at, () => this.statements(body));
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
    const onward = new Set<string>();
    eachStatement(
      body,
      (inner) => inner.kind === "break" && open.includes(inner.label) && onward.add(this.flagOf(inner.label)),
    );
    if (onward.size > 0) listing.line(`if (${[...onward].join(" || ")}) break;`, at);
  }
}

export function printFunction(listing: Listing, globals: Names, func: Func, prologue: string[] = []): void {
  new FunctionPrinter(listing, globals, func).print(prologue);
}
