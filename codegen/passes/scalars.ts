import { assign, named, read, temporary, splitOffset } from "../ir/build.ts";
import type { Expr, Func, Variable } from "../ir/ir.ts";
import type { Memory } from "../ir/memory.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf } from "../ir/survey.ts";
import { eachHeadPart, eachStatement } from "../ir/walk.ts";
import { arrayShape, shapeAt } from "../runtime/layout.ts";
import { calleesOf } from "./call-graph.ts";

interface Candidate {
  shape: number;
  accesses: number;
  slots: Map<number, Variable>;
}

/** Turns an object that is only read and written where it is made into local variables. Returns whether any was. */
export function replaceLocalObjects(func: Func, allocate: Func, memory: Memory): boolean {
  if (!calleesOf(func).includes(allocate)) return false;
  const objects = new Map<Variable, Candidate>();
  eachStatement(func.body, (statement) => {
    if (statement.kind !== "assign" || statement.value.kind !== "call" || statement.value.func !== allocate) return;
    const [shape, cells] = statement.value.args;
    if (
      shape.kind === "constant" &&
      cells.kind === "constant" &&
      memory.shapes[shape.value].cells === cells.value &&
      shape.value >= arrayShape
    ) {
      objects.set(statement.variable, { shape: shape.value, accesses: 0, slots: new Map() });
    }
  });
  if (objects.size === 0) return false;

  const accessed = (array: Variable, index: Expr): [Candidate | undefined, number] => {
    const [base, cell] = splitOffset(index);
    return [array === memory.heap && base.kind === "variable" ? objects.get(base.variable) : undefined, cell];
  };
  const count = ([object]: ReturnType<typeof accessed>): void => void (object && object.accesses++);
  eachStatement(func.body, (statement) => {
    if (statement.kind === "store") count(accessed(statement.array, statement.index));
    eachHeadPart(statement, (part) => part.kind === "element" && count(accessed(part.array, part.index)));
  });
  const { usage } = surveyOf(func);
  for (const [variable, { accesses }] of objects) {
    const { reads, writes } = usage.get(variable)!;
    if (reads !== accesses || writes !== 1 || func.params.includes(variable)) objects.delete(variable);
  }
  if (objects.size === 0) return false;

  const slotOf = ({ shape, slots }: Candidate, cell: number, index: Expr): Variable => {
    const name = index.kind === "binary" && index.right.kind === "constant" ? index.right.meaning?.name : undefined;
    if (!slots.has(cell))
      slots.set(cell, temporary(memory.shapes[shape].taggedOffsets.includes(cell) ? "tagged" : "int", name));
    return slots.get(cell)!;
  };
  const replaceLoad = (part: Expr): Expr => {
    if (part.kind !== "element") return part;
    const [object, cell] = accessed(part.array, part.index);
    if (!object) return part;
    return cell === shapeAt ? named(memory.shapeNames[object.shape]) : read(slotOf(object, cell, part.index));
  };
  func.body = rewrite(func.body, (original) => {
    if (original.kind === "assign" && objects.has(original.variable)) return [];
    const statement = mapHeads(original, (head) => rewriteExpr(head, replaceLoad));
    const [object, cell] = statement.kind === "store" ? accessed(statement.array, statement.index) : [];
    return object && statement.kind === "store"
      ? assign(slotOf(object, cell!, statement.index), statement.value, statement.at)
      : statement;
  });
  return true;
}
