import { ts } from "ts-morph";
import { declarationOf, isBuiltin, skipParentheses } from "../../frontend/syntax.ts";
import {
  binary,
  countedLoop,
  evaluate,
  get,
  hold,
  initialize,
  int,
  leave,
  sequence,
  set,
  undefinedValue,
  when,
} from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { isCollection, withoutNullish } from "../../types/queries.ts";
import { receiverType } from "../../types/relations.ts";
import {
  intType,
  stringType,
  tupleOf,
  undefinedType,
  unionOf,
  type CollectionType,
  type Type,
} from "../../types/type.ts";
import { fromEntry } from "../checks/taken-out.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { readMember } from "../expressions/members.ts";
import { notIterable, protocolIteration } from "../iteration/iterators.ts";
import { checkOneLayout, onArray, toValue, type Item, type Iteration } from "../values/arrays.ts";
import { assume, convert, retype, withStaleNullish } from "../values/convert.ts";
import { represent, zeroOf } from "../values/represent.ts";
import { isAbsent, lengthOf } from "../values/tests.ts";

export const views = ["keys", "values", "entries"];

function viewOf(view: string, key: Expr, value: Expr): Item {
  return view === "keys" ? key : view === "values" ? value : [key, value];
}

function elementOf(view: string, key: Type, value: Type): Type {
  return view === "keys" ? key : view === "values" ? value : tupleOf([key, value]);
}

export function arrayIteration(scope: Scope, array: Expr, view = "values"): Iteration {
  return {
    element: elementOf(view, intType, (array.type as CollectionType).args[0]),
    array: view === "values" ? array : undefined,
    loop(body, label) {
      const setup: Stmt[] = [];
      const held = hold(scope.func, array, setup);
      const turn = (index: Expr): Stmt[] => body(viewOf(view, index, onArray(scope, "peek", held, index)));
      return [...setup, ...countedLoop(scope.func, lengthOf(held), turn, label)];
    },
  };
}

function textIteration(scope: Scope, text: Expr): Iteration {
  return {
    element: stringType,
    loop(body, label = { name: "loop" }) {
      const setup: Stmt[] = [];
      const held = hold(scope.func, text, setup);
      const index = scope.temporary(intType, "index");
      const turn = [when(binary(">=", get(index), lengthOf(held)), [leave(label)])];
      const character = hold(scope.func, callRuntime(scope, "text.sequenceAt", [held, get(index)]), turn);
      turn.push(evaluate(set(index, binary("+", get(index), lengthOf(character)))), ...body(character));
      return [...setup, initialize(index, int(0)), { kind: "loop", label, body: turn }];
    },
  };
}

function tableIteration(scope: Scope, table: Expr, view: string, at: ts.Node): Iteration {
  const { args, name } = table.type as CollectionType;
  return {
    element: elementOf(view, args[0], args.at(-1)!),
    loop(body, label = { name: "loop" }) {
      const setup: Stmt[] = [];
      const held = hold(scope.func, table, setup);
      const next = (visited: Expr): Expr => callRuntime(scope, "table.nextEntry", [held, visited], [held.type]);
      const entry = scope.temporary(next(undefinedValue).type, "entry");
      const part = (field: string, type: Type): Expr =>
        fromEntry(scope, readMember(scope, assume(scope, get(entry), withoutNullish(entry.type)), field, at), type);
      const turn = [
        evaluate(set(entry, next(get(entry)))),
        when(isAbsent(scope, get(entry)), [leave(label)]),
        ...body(viewOf(view, part("key", args[0]), part(name === "Map" ? "value" : "key", args.at(-1)!))),
      ];
      return [...setup, initialize(entry, zeroOf(entry.type)), { kind: "loop", label, body: turn }];
    },
  };
}

export function iterationOver(scope: Scope, value: Expr, at: ts.Node, view?: string): Iteration {
  const type = receiverType(value.type);
  if (type.kind === "string") return textIteration(scope, retype(scope, value, type));
  if (type.kind !== "collection" || type.name === "Promise") return protocolIteration(scope, value, at);
  const source = convert(scope, value, type, at);
  if (type.name === "Array") return arrayIteration(scope, source, view);
  return tableIteration(scope, source, view ?? (type.name === "Map" ? "entries" : "values"), at);
}

/** The `owner.name` of `owner.name()`. */
function calledMember(node: ts.Expression): ts.PropertyAccessExpression | undefined {
  const isPlainCall = ts.isCallExpression(node) && node.arguments.length === 0 && !ts.isOptionalChain(node);
  return isPlainCall && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
}

function viewIteration(scope: Scope, node: ts.Expression): Iteration | undefined {
  const view = calledMember(node);
  const declaration = view && views.includes(view.name.text) && declarationOf(scope.checker, view.name);
  if (!declaration || !isBuiltin(declaration)) return undefined;
  const owner = expression(scope, view.expression);
  checkOneLayout(receiverType(owner.type), node);
  return receiverType(owner.type).kind === "collection"
    ? iterationOver(scope, owner, node, view.name.text)
    : notIterable(owner.type, node);
}

/** `table ?? []`, whose two sides have no layout in common. */
function optionalTableIteration(scope: Scope, node: ts.Expression): Iteration | undefined {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionToken) return undefined;
  if (!ts.isArrayLiteralExpression(node.right) || node.right.elements.length > 0) return undefined;
  const seen = withoutNullish(scope.checkedType(node.left));
  if (!isCollection(seen, "Map") && !isCollection(seen, "Set")) return undefined;
  const setup: Stmt[] = [];
  const table = hold(scope.func, withStaleNullish(scope, expression(scope, node.left)), setup);
  const { element, loop } = iterationOver(scope, table, node);
  return { element, loop: (body, label) => [...setup, when(isAbsent(scope, table), [], loop(body, label))] };
}

export function iterationOf(scope: Scope, written: ts.Expression, hint?: Type): Iteration {
  const node = skipParentheses(written);
  return (
    viewIteration(scope, node) ??
    optionalTableIteration(scope, node) ??
    iterationOver(scope, expression(scope, node, hint), node)
  );
}

/** `map.keys().next().value`, if that is what this is. */
export function firstOfView(scope: Scope, node: ts.Expression): Expr | undefined {
  const next = ts.isPropertyAccessExpression(node) && node.name.text === "value" && calledMember(node.expression);
  const view = next && next.name.text === "next" && viewIteration(scope, next.expression);
  if (!view) return undefined;
  const first = scope.temporary(unionOf([view.element, undefinedType]), "first");
  const label = { name: "loop" };
  const take = (item: Item): Stmt[] => [
    evaluate(set(first, convert(scope, toValue(scope, item, node), first.type, node))),
    leave(label),
  ];
  const none = initialize(first, represent(scope, undefinedValue, first.type));
  return sequence([none, ...view.loop(take, label)], get(first));
}
