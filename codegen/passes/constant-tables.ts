// A top-level array of constants, of which code only ever reads the elements and the length, needs no object. It
// becomes a SourcePawn array, and its length a constant, which settles many checks of an index.
import { binary, constant, offset, splitOffset } from "../ir/build.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { isRuntime } from "../ir/origins.ts";
import { flatMapBody, mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { globalsIn, surveyOf } from "../ir/survey.ts";
import { eachExpr, isRead } from "../ir/walk.ts";
import { lengthAt, storeAt, storeHeader } from "../runtime/layout.ts";
import { simplify } from "./simplify.ts";

interface Table {
  global: Variable;
  cells: Variable;
  values: Expr[];
  maker: Func;
  /** The statements that make the array. The last gives it to the global. */
  making: Stmt[];
  readers: Func[];
  isIndexed: boolean;
}

function isField(expr: Expr, object: Variable, wanted: number): boolean {
  if (expr.kind !== "element" || !expr.array.isHeap) return false;
  const [base, cell] = splitOffset(expr.index);
  return cell === wanted && isRead(base, object);
}

/** What a sum adds to the array's store, if that is one of its terms. */
function besideStore(sum: Expr, array: Variable): Expr | undefined {
  if (isField(sum, array, storeAt)) return constant(0);
  if (sum.kind !== "binary" || sum.operator !== "+") return undefined;
  const left = besideStore(sum.left, array);
  const right = left ? sum.right : besideStore(sum.right, array);
  if (left?.kind === "constant" && right?.kind === "constant") return constant(left.value + right.value);
  return right && binary("+", left ?? sum.left, right);
}

/** The same read without the object, if this is one of the table. */
function readOf(part: Expr, { global, cells, values }: Table): Expr | undefined {
  if (isField(part, global, lengthAt)) return constant(values.length);
  const index = part.kind === "element" && part.array.isHeap ? besideStore(part.index, global) : undefined;
  if (index?.kind === "constant") return values[index.value - storeHeader];
  return index && { kind: "element", array: cells, index: offset(index, -storeHeader) };
}

/** The array literal of constants that starts at this statement, if it goes straight to a top-level `const`. */
function tableAt(maker: Func, start: number): Table | undefined {
  const { body } = maker;
  const first = body[start];
  if (
    first.kind !== "assign" ||
    first.value.kind !== "call" ||
    !isRuntime(first.value.func, "array-store", "makeArray")
  )
    return undefined;
  const [length] = first.value.args;
  const size = length.kind === "constant" ? length.value : 0;
  const array = first.variable;
  // The store is held in a local of its own if several elements go into it.
  const second = body.at(start + 1);
  const store = second?.kind === "assign" && isField(second.value, array, storeAt) ? second.variable : undefined;
  const making = body.slice(start, start + size + (store ? 3 : 2));
  const last = making.at(-1)!;
  if (size <= 0 || last.kind !== "assign" || !last.variable.isSteady || !isRead(last.value, array)) return undefined;
  const values = making.slice(store ? 2 : 1, -1).flatMap((statement, place) => {
    if (statement.kind !== "store" || !["constant", "static"].includes(statement.value.kind)) return [];
    const [base, cell] = splitOffset(statement.index);
    const isInStore = store ? isRead(base, store) : isField(base, array, storeAt);
    return isInStore && cell === storeHeader + place ? [statement.value] : [];
  });
  const { usage } = surveyOf(maker);
  const reads = usage.get(array)!.reads + (store ? usage.get(store)!.reads - 1 : 0);
  if (values.length < size || reads !== size + 1) return undefined;
  const { name, file, doc } = last.variable;
  const cells: Variable = {
    name,
    file,
    doc,
    type: "int",
    isGlobal: true,
    storage: { form: "cells", tag: "int", size },
  };
  return { global: last.variable, cells, values, maker, making, readers: [], isIndexed: false };
}

function isOnlyRead(table: Table): boolean {
  return table.readers.every((func) => {
    let reads = 0;
    eachExpr(func.body, (part) => {
      const found = readOf(part, table);
      if (found) reads++;
      if (found?.kind === "element") table.isIndexed = true;
    });
    return reads === surveyOf(func).usage.get(table.global)!.reads;
  });
}

/** A string has no address yet, so it is stored when the declaration runs. */
function fill({ cells, values, making: [{ at }], isIndexed }: Table): Stmt[] {
  if (!isIndexed) return [];
  const numbers = values.flatMap((value) => (value.kind === "constant" ? [value.value] : []));
  if (numbers.length < values.length)
    return values.map((value, index) => ({ kind: "store", array: cells, index: constant(index), value, at }));
  cells.initial = numbers;
  return [];
}

export function flattenConstantTables(functions: Func[]): void {
  const tables = new Map<Variable, Table>();
  for (const func of functions) {
    for (let index = 0; index < func.body.length; index++) {
      const table = tableAt(func, index);
      if (table) tables.set(table.global, table);
    }
  }
  if (tables.size === 0) return;
  for (const func of functions)
    for (const { variable, reads } of globalsIn(func)) if (reads > 0) tables.get(variable)?.readers.push(func);
  const chosen = [...tables.values()].filter(isOnlyRead);
  for (const table of chosen) {
    const { maker, making } = table;
    const dropped = new Set(making);
    maker.body = flatMapBody(maker.body, (each) => (each === making[0] ? fill(table) : dropped.has(each) ? [] : each));
  }
  for (const table of chosen) {
    const change = (head: Expr): Expr => rewriteExpr(head, (part) => readOf(part, table) ?? part);
    for (const func of table.readers) func.body = rewrite(func.body, (statement) => mapHeads(statement, change));
  }
  for (const func of new Set(chosen.flatMap(({ readers }) => readers))) simplify(func);
}
