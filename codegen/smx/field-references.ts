// Objects never move, so a field of an object that a loop does not change has one address all through that loop.
// Through a local that holds it, one instruction reads or writes the field, in place of three or five.
import { remember } from "../../lib/support/remember.ts";
import { assign, binary, constant, offset, read, splitOffset, temporary } from "../ir/build.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf } from "../ir/survey.ts";
import { bodiesOf, eachHeadPart, eachStatement, hasLoop, isUnshared, leadingExit } from "../ir/walk.ts";

type Loop = Extract<Stmt, { kind: "loop" | "block" }>;

interface Field {
  uses: number;
  isUsedEachTurn: boolean;
  reference?: Variable;
}

/** With this many, the address takes less code than it saves. */
const usesThatSaveCode = 3;

class LoopFields {
  private readonly fields = new Map<Variable, Map<number, Field>>();
  private readonly changed = new Set<Variable>();
  /** Beside a call on each turn, a few instructions do not count. */
  private hasCall = false;

  constructor(private readonly loop: Loop) {
    eachStatement(loop.body, (statement) => statement.kind === "assign" && this.changed.add(statement.variable));
    this.count(loop.body, true);
    // The test is written twice.
    const exit = leadingExit(loop.label, loop.body);
    if (exit) this.count([exit], true);
  }

  /** The loop, after the statements that work out its addresses. */
  rewritten(): Stmt[] {
    const { loop } = this;
    const { at } = loop;
    const before: Stmt[] = [];
    for (const [object, fields] of this.fields) {
      for (const [cell, field] of fields) {
        if (field.uses < usesThatSaveCode && (this.hasCall || !field.isUsedEachTurn)) continue;
        const through = { address: temporary("int", "address"), object };
        field.reference = { name: "field", type: "int", storage: { form: "reference", tag: "int" }, through };
        before.push(assign(through.address, offset(binary("<<", read(object), constant(2)), cell * 4), at));
      }
    }
    if (before.length === 0) return [loop];
    const load = (part: Expr): Expr => {
      const reference = part.kind === "element" && this.fieldAt(part.array, part.index)?.reference;
      return reference ? read(reference) : part;
    };
    const body = rewrite(loop.body, (original) => {
      const statement = mapHeads(original, (head) => rewriteExpr(head, load));
      if (statement.kind !== "store") return statement;
      const reference = this.fieldAt(statement.array, statement.index)?.reference;
      return reference ? assign(reference, statement.value, statement.at) : statement;
    });
    return [...before, { ...loop, body }];
  }

  private fieldAt(array: Variable, index: Expr): Field | undefined {
    const [base, cell] = splitOffset(index);
    if (!array.isHeap || base.kind !== "variable") return undefined;
    const { variable } = base;
    if (this.changed.has(variable) || !isUnshared(variable)) return undefined;
    const fields = remember(this.fields, variable, () => new Map<number, Field>());
    return remember(fields, cell, () => ({ uses: 0, isUsedEachTurn: false }));
  }

  private count(body: Stmt[], isEachTurn: boolean): void {
    const note = (field: Field | undefined): void => {
      if (!field) return;
      field.uses++;
      field.isUsedEachTurn ||= isEachTurn;
    };
    const visit = (part: Expr): void => {
      if (part.kind === "element") note(this.fieldAt(part.array, part.index));
    };
    for (const statement of body) {
      eachHeadPart(statement, visit);
      if (statement.kind === "store") note(this.fieldAt(statement.array, statement.index));
      else if (statement.kind === "assign" || statement.kind === "evaluate")
        this.hasCall ||= isEachTurn && statement.value.kind === "call";
      else for (const inner of bodiesOf(statement)) this.count(inner, isEachTurn && statement.kind === "block");
    }
  }
}

/** The function's body, with references to fields in its innermost loops. The heap starts at address 0. */
export function withFieldReferences(func: Func): Stmt[] {
  if (!surveyOf(func).hasLoop) return func.body;
  return rewrite(func.body, (statement) =>
    statement.kind === "loop" && !hasLoop(statement.body) ? new LoopFields(statement).rewritten() : statement,
  );
}
