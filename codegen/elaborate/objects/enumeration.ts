import type { ts } from "ts-morph";
import type { Label } from "../../ir/ir.ts";
import { bool, countedLoop, hold, when } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { cellTypeOf, isCollection, withoutNullish } from "../../types/queries.ts";
import { join, receiverType } from "../../types/relations.ts";
import { stringType, tupleOf, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { guardedRead } from "../expressions/elements.ts";
import { arrayIteration } from "../statements/iteration.ts";
import { readElement, type Iteration } from "../values/arrays.ts";
import { assume, convert, withStaleNullish } from "../values/convert.ts";
import { isAbsent, lengthOf } from "../values/tests.ts";
import { toText } from "../values/text.ts";
import { hasKey, keysOf, toKey } from "./dynamic-keys.ts";
import { valueAt, valueTypesOf } from "./key-access.ts";

// Loops over an object's own keys, in Node's order.

type EntryLoop = (body: (name: Expr, value: Expr) => Stmt[], label?: Label) => Stmt[];

export function entriesOf(scope: Scope, object: Expr, type: Type, at: ts.Node): EntryLoop {
  return (body, label) => {
    const setup: Stmt[] = [];
    const self = hold(scope.func, object, setup);
    const turn = (item: Expr | Expr[]): Stmt[] => {
      const before: Stmt[] = [];
      const name = hold(scope.func, item as Expr, before);
      return [...before, ...body(name, valueAt(scope, self, toKey(scope, name, at), type, at))];
    };
    return [...setup, ...arrayIteration(scope, keysOf(scope, self, at)).loop(turn, label)];
  };
}

/** An array's keys are its indexes as text, without those of its holes. */
function entriesOfArray(scope: Scope, array: Expr, at: ts.Node): EntryLoop {
  return (body, label) => {
    const setup: Stmt[] = [];
    const self = hold(scope.func, array, setup);
    const count = hold(scope.func, lengthOf(self), setup);
    const turn = (index: Expr): Stmt[] => {
      const read = guardedRead(scope, self, index);
      const isThere = read(() => bool(true), bool(false));
      return [when(isThere, body(toText(scope, index, at), readElement(scope, self, index)))];
    };
    return [...setup, ...countedLoop(scope.func, count, turn, label)];
  };
}

/** `Object.keys`, `values` or `entries`, to be looped over. */
export function viewOfObject(scope: Scope, object: Expr, view: string, at: ts.Node): Iteration {
  const type = receiverType(object.type);
  if (view === "keys" && !isCollection(type, "Array")) return arrayIteration(scope, keysOf(scope, object, at));
  // TypeScript takes the values of optional numbers for a `number[]`, which has no room for `undefined`.
  const isWary = view === "entries" || cellTypeOf(join(valueTypesOf(scope, type))) === "tagged";
  const value = isCollection(type, "Array") ? type.args[0] : join(valueTypesOf(scope, type, isWary));
  const entries = isCollection(type, "Array")
    ? entriesOfArray(scope, convert(scope, object, type, at), at)
    : entriesOf(scope, object, value, at);
  return {
    element: view === "keys" ? stringType : view === "values" ? value : tupleOf([stringType, value]),
    loop: (body, label) =>
      entries((name, found) => body(view === "keys" ? name : view === "values" ? found : [name, found]), label),
  };
}

/** `for…in` goes by the keys that there were at its start, and skips those that have gone since. */
export function forInIteration(scope: Scope, given: Expr, at: ts.Node): Iteration {
  return {
    element: stringType,
    loop(body, label) {
      const setup: Stmt[] = [];
      const held = hold(scope.func, withStaleNullish(scope, given), setup);
      const object = assume(scope, held, withoutNullish(held.type));
      const turn = (item: Expr | Expr[]): Stmt[] => {
        if (object.type.kind === "collection") return body(item);
        const before: Stmt[] = [];
        const name = hold(scope.func, item as Expr, before);
        return [...before, when(hasKey(scope, object, toKey(scope, name, at), "own", at), body(name))];
      };
      return [...setup, when(isAbsent(scope, held), [], viewOfObject(scope, object, "keys", at).loop(turn, label))];
    },
  };
}
