// Objects never move, so a field of an object that a loop does not change has one address all through that loop.
// Through a local that holds it, one instruction reads or writes the field, in place of three or five. A loop that
// writes nothing need not even read the field again.
import { remember } from "../../lib/support/remember.ts";
import { assign, binary, constant, offset, read, splitOffset, temporary } from "../ir/build.ts";
import type { Expr, Func, Stmt, Storage, Variable } from "../ir/ir.ts";
import { flatMapBody, mapBodies, mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf } from "../ir/survey.ts";
import {
  bodiesOf,
  eachHeadPart,
  eachStatement,
  hasLoop,
  isCall,
  isUnshared,
  leadingExit,
  someStatement,
} from "../ir/walk.ts";

type Loop = Extract<Stmt, { kind: "loop" | "block" }>;

interface Field {
  load: Expr;
  uses: number;
  isUsedEachTurn: boolean;
  /** A reference to it, or a copy of it. */
  standIn?: Variable;
}

/** With this many, the address takes less code than it saves. */
const usesThatSaveCode = 3;

class LoopFields {
  private readonly fields = new Map<Variable, Map<number, Field>>();
  private readonly changed = new Set<Variable>();
  /** For each copy of a field, the arrays that start so many cells after what it points to. */
  private readonly copies = new Map<Variable, Map<number, Variable>>();
  private readonly before: Stmt[] = [];
  /** Beside a call on each turn, a few instructions do not count. */
  private callsEachTurn = false;
  private mayWrite = false;

  constructor(
    private readonly loop: Loop,
    private readonly deadEnds: ReadonlySet<Func>,
  ) {
    eachStatement(loop.body, (statement) => statement.kind === "assign" && this.changed.add(statement.variable));
  }

  /** The loop, after the statements that work out its addresses. */
  rewritten(): Stmt[] {
    const { loop, before } = this;
    const exit = leadingExit(loop.label, loop.body);
    // The test is written twice. What has a field that it always reads is an object even before the loop.
    if (exit) this.count([exit], true);
    const certain = new Set(exit?.test.kind === "binary" ? this.objectsIn([exit.test.left, exit.test.right]) : []);
    this.count(loop.body, true);
    for (const [object, fields] of this.fields) {
      for (const [cell, field] of fields) {
        const isOftenUsed = !this.callsEachTurn && (field.isUsedEachTurn || field.uses > 1);
        if (!this.mayWrite && certain.has(object) && field.isUsedEachTurn) field.standIn = this.copyOf(field);
        else if (isOftenUsed || field.uses >= usesThatSaveCode)
          field.standIn = this.pointerTo(object, cell, "reference");
      }
    }
    if (before.length === 0) return [loop];
    const body = this.replaceIn(loop.body);
    return [...before, { ...loop, body }];
  }

  private objectsIn(operands: Expr[]): Variable[] {
    const bases = operands.flatMap((part) => (part.kind === "element" ? [splitOffset(part.index)[0]] : []));
    return bases.flatMap((base) => (base.kind === "variable" && base.variable.type === "tagged" ? base.variable : []));
  }

  private copyOf({ load }: Field): Variable {
    const copy = temporary("int", "field");
    this.copies.set(copy, new Map());
    this.before.push(assign(copy, load, this.loop.at));
    return copy;
  }

  private pointerTo(object: Variable, cell: number, form: Storage["form"]): Variable {
    const address = temporary("int", "address");
    this.before.push(assign(address, offset(binary("<<", read(object), constant(2)), cell * 4), this.loop.at));
    return { name: "field", type: "int", storage: { form, tag: "int" }, through: { address, object } };
  }

  private readonly replaceLoad = (part: Expr): Expr => {
    // An index has often just been checked, and so is still in the register that the sum starts in.
    const isIndexed =
      part.kind === "binary" && part.operator === "+" && !part.isFloat && part.right.kind === "variable";
    if (isIndexed && part.left.kind === "variable" && part.left.variable.through)
      return { ...part, left: part.right, right: part.left };
    if (part.kind !== "element" || !part.array.isHeap) return part;
    const standIn = this.fieldAt(part.array, part.index)?.standIn;
    if (standIn) return read(standIn);
    const [sum, cell] = splitOffset(part.index);
    if (sum.kind !== "binary" || sum.operator !== "+" || sum.left.kind !== "variable") return part;
    const store = sum.left.variable;
    const arrays = this.copies.get(store);
    if (!arrays) return part;
    return {
      kind: "element",
      array: remember(arrays, cell, () => this.pointerTo(store, cell, "cells")),
      index: sum.right,
    };
  };

  private readonly replaceIn = (body: Stmt[]): Stmt[] =>
    this.isWayOut(body)
      ? body
      : flatMapBody(body, (original) => {
          const loading = mapHeads(original, (head) => rewriteExpr(head, this.replaceLoad));
          if (loading.kind !== "store") return mapBodies(loading, this.replaceIn);
          const standIn = this.fieldAt(loading.array, loading.index)?.standIn;
          return standIn ? assign(standIn, loading.value, loading.at) : loading;
        });

  /** Whether the loop is over once these statements start. They run once, so they are left as they are. */
  private isWayOut(body: Stmt[]): boolean {
    const last = body.at(-1);
    const isDeadEnd = last?.kind === "evaluate" && last.value.kind === "call" && this.deadEnds.has(last.value.func);
    if (!isDeadEnd && last?.kind !== "return" && last?.kind !== "break") return false;
    return !someStatement(body, (each) => each.kind === "break" && each.label !== this.loop.label);
  }

  private fieldAt(array: Variable, index: Expr): Field | undefined {
    const [base, cell] = splitOffset(index);
    if (!array.isHeap || base.kind !== "variable") return undefined;
    const { variable } = base;
    if (this.changed.has(variable) || !isUnshared(variable)) return undefined;
    const fields = remember(this.fields, variable, () => new Map<number, Field>());
    return remember(fields, cell, () => ({ load: { kind: "element", array, index }, uses: 0, isUsedEachTurn: false }));
  }

  private count(body: Stmt[], isEachTurn: boolean): void {
    if (this.isWayOut(body)) return;
    const note = (field: Field | undefined): void => {
      if (!field) return;
      field.uses++;
      field.isUsedEachTurn ||= isEachTurn;
    };
    const visit = (part: Expr): void => {
      if (part.kind === "element") note(this.fieldAt(part.array, part.index));
      this.mayWrite ||= isCall(part);
    };
    for (const statement of body) {
      eachHeadPart(statement, visit);
      if (statement.kind === "store") {
        note(this.fieldAt(statement.array, statement.index));
        this.mayWrite = true;
      } else if (statement.kind === "assign" || statement.kind === "evaluate")
        this.callsEachTurn ||= isEachTurn && statement.value.kind === "call";
      else for (const inner of bodiesOf(statement)) this.count(inner, isEachTurn && statement.kind === "block");
    }
  }
}

/** The function's body, with references to fields in its innermost loops. The heap starts at address 0. */
export function withFieldReferences(func: Func, deadEnds: ReadonlySet<Func>): Stmt[] {
  if (!surveyOf(func).hasLoop) return func.body;
  return rewrite(func.body, (statement) =>
    statement.kind === "loop" && !hasLoop(statement.body) ? new LoopFields(statement, deadEnds).rewritten() : statement,
  );
}
