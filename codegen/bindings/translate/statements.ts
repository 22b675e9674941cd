import type { Expr, Local, Stmt, StmtOf } from "../syntax.ts";
import { hasEffects } from "../syntax.ts";
import { identifier, Unbindable } from "../write/scope.ts";
import { store } from "./assignments.ts";
import { localName, type Context } from "./context.ts";
import { intShape, translate, valueAs } from "./expressions.ts";
import { asArgument, cell, nothing, type Shape, type Variable } from "./values.ts";
import { completed, declarator, initialValue, keywordOf } from "./variables.ts";

export const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** Whether what follows it can be reached. If in doubt, it can. */
export function completes(statement: Stmt | undefined): boolean {
  if (statement?.kind === "block") return statement.body.every(completes);
  if (statement?.kind === "if") return completes(statement.then) || completes(statement.otherwise);
  return !["return", "break", "continue"].includes(statement?.kind ?? "");
}

export class StatementWriter {
  /** The static variables, which become the module's. */
  readonly statics: string[] = [];
  private readonly staticNames = new Set<string>();
  /** What a `break` is inside. SourcePawn's leaves the loop, even from a `switch`. */
  private readonly around: { isLoop: boolean; isLabelled?: boolean }[] = [];

  constructor(
    private readonly context: Context,
    private readonly result: Shape,
  ) {}

  /** Its statements, without braces. */
  block(statement: Stmt): string[] {
    const body = statement.kind === "block" ? statement.body : [statement];
    return this.context.inBlock(() => body.flatMap((each) => this.statement(each)));
  }

  /** A `return`, which gives zero where SourcePawn's gives nothing. */
  leave(value: Expr | undefined): string[] {
    const { context, result } = this;
    if (result.tag === "void") return [...(value && hasEffects(value) ? [`${this.effect(value)};`] : []), "return;"];
    if (!value) return [`return ${context.types.zeroOf(result)};`];
    const { text } = initialValue(context, result, value);
    return [`return ${text};`];
  }

  private statement(statement: Stmt): string[] {
    const { context } = this;
    switch (statement.kind) {
      case "block":
        return statement.body.length === 0 ? [] : ["{", ...indented(this.block(statement)), "}"];
      case "declare":
        return statement.locals.flatMap((local) => this.declaration(local, statement.isStatic));
      case "evaluate":
        return hasEffects(statement.value) ? [`${this.effect(statement.value)};`] : [];
      case "delete": {
        const handle = translate(context, statement.value);
        const closed = context.types.convert(handle, { tag: "Handle", dimensions: [], isNullable: true });
        const isCleared = handle.store && (handle.isTarget || handle.variable) && !hasEffects(statement.value);
        return [
          `${context.scope.importProvided("CloseHandle")}(${closed.text});`,
          ...(isCleared ? [`${store(context, handle, nothing).text};`] : []),
        ];
      }
      case "return":
        return this.leave(statement.value);
      case "if":
        return this.branch(statement);
      case "loop":
        return context.inBlock(() => this.loop(statement));
      case "switch":
        return this.choice(statement);
      default:
        return [this.jump(statement.kind)];
    }
  }

  private effect(expr: Expr): string {
    const value = translate(
      this.context,
      expr.kind === "step"
        ? { ...expr, isPrefix: !translate(this.context, expr.operand).isTarget || expr.isPrefix }
        : expr,
    );
    return value.unviewed ?? value.text;
  }

  private test(expr: Expr): string {
    return this.context.types.test(translate(this.context, expr)).text;
  }

  private variable({ name, tag, sizes, initial, isConst }: Local, own: string, key = name): [Variable, string] {
    const { context } = this;
    if (!context.isTag(tag) && !context.scope.structOf(tag)) throw new Unbindable(context.scope.whyUnknown(tag));
    const lengths = sizes.map((size) => size && valueAs(context, size, intShape));
    const known = lengths.map((length) => Number(length?.constant ?? 0));
    const variable = context.variable({
      name: own,
      key: context.keyFor(key),
      tag,
      dimensions: completed(context, { tag, dimensions: known }, initial),
    });
    // The old syntax sizes an array by any expression.
    const text = initial
      ? asArgument(initialValue(context, variable, initial))
      : context.types.zeroOf(
          variable,
          lengths.map((length) => String(length?.constant ?? length?.text)),
        );
    const constant =
      isConst && initial && sizes.length === 0 ? valueAs(context, initial, variable).constant : undefined;
    context.declare(name, { ...variable, constant });
    return [variable, declarator(context, variable, text)];
  }

  private declaration(local: Local, isStatic: boolean): string[] {
    const { context, staticNames } = this;
    let own = isStatic ? identifier(`${context.owner.name}.${local.name}`) : localName(local.name);
    while (isStatic && staticNames.has(own)) own += "_";
    if (isStatic) staticNames.add(own);
    const [variable, text] = this.variable(local, own, isStatic ? own : local.name);
    const line = `${keywordOf(context, variable)} ${text};`;
    if (isStatic) this.statics.push("/** @stock */", line);
    return isStatic ? [] : [line];
  }

  private branch({ test, then, otherwise }: StmtOf<"if">): string[] {
    const start = [`if (${this.test(test)}) {`, ...indented(this.block(then))];
    if (otherwise?.kind !== "if")
      return [...start, ...(otherwise ? ["} else {", ...indented(this.block(otherwise))] : []), "}"];
    const [next, ...rest] = this.branch(otherwise);
    return [...start, `} else ${next}`, ...rest];
  }

  private loopStart(start: Stmt | undefined): string {
    if (start?.kind !== "declare")
      return start?.kind === "evaluate" && hasEffects(start.value) ? this.effect(start.value) : "";
    return `let ${start.locals.map((local) => this.variable(local, localName(local.name))[1]).join(", ")}`;
  }

  private loop({ start, test, step, body, testsLast }: StmtOf<"loop">): string[] {
    const [first, condition, next] = [
      this.loopStart(start),
      test ? this.test(test) : "",
      step ? this.effect(step) : "",
    ];
    this.around.push({ isLoop: true });
    const lines = indented(this.block(body));
    const label = this.around.pop()!.isLabelled ? `loop${this.around.length}: ` : "";
    if (testsLast) return [`${label}do {`, ...lines, `} while (${condition});`];
    const head = first || next || !test ? `for (${first}; ${condition}; ${next})` : `while (${condition})`;
    return [`${label}${head} {`, ...lines, "}"];
  }

  private choice({ value, cases }: StmtOf<"switch">): string[] {
    const { context } = this;
    const { types } = context;
    const subject = translate(context, value);
    // A constant would have a type that no other label fits.
    const chosen =
      subject.constant === undefined ? types.plain(subject) : types.view(cell(subject.text, "int"), intShape);
    this.around.push({ isLoop: false });
    const lines = cases.flatMap(({ labels, body }) => {
      const heads =
        labels.length > 0
          ? labels.map((label) => `case ${types.plain(translate(context, label)).text}:`)
          : ["default:"];
      return [
        ...heads.slice(0, -1),
        `${heads.at(-1)} {`,
        ...indented([...this.block(body), ...(completes(body) ? ["break;"] : [])]),
        "}",
      ];
    });
    this.around.pop();
    return [`switch (${chosen.text}) {`, ...indented(lines), "}"];
  }

  private jump(kind: "break" | "continue"): string {
    const at = this.around.findLastIndex(({ isLoop }) => isLoop);
    if (at < 0) throw new Unbindable(`it has a ${kind} outside a loop`);
    if (kind === "continue" || at === this.around.length - 1) return `${kind};`;
    this.around[at].isLabelled = true;
    return `break loop${at};`;
  }
}
