import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, text, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { filterMembers, isCollection, isNullish } from "../../types/queries.ts";
import { functionOf, stringType, unknownType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { convert, retype } from "../values/convert.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";
import { asData } from "./data.ts";
import { readJson } from "./readers.ts";
import { schemaOf, type Schema } from "./schema.ts";

const visitor = functionOf([stringType, unknownType], unknownType);

function stringify(scope: Scope, node: ts.CallExpression): Expr {
  const [first, second, third] = node.arguments;
  const value = asData(scope, expression(scope, first), first);
  const replacer = second && expression(scope, second, visitor);
  const indent = third ? callRuntime(scope, "json-write.indentOf", [expression(scope, third)], [], third) : text("");
  let result: Expr;
  if (!replacer || isNullish(replacer.type))
    result = callRuntime(scope, "json-write.stringify", [value, replacer ? after(replacer, indent) : indent]);
  else if (isCollection(replacer.type, "Array"))
    result = callRuntime(scope, "json-write.stringifyKeys", [value, replacer, indent], replacer.type.args, second);
  else if (replacer.type.kind === "function")
    result = callRuntime(scope, "json-write.stringifyReplacing", [value, replacer, indent], [], second);
  else refuse(second, refusals.unsupportedSyntax("A replacer that may be missing", "Test it, and make two calls."));
  // TypeScript calls it a string, but `undefined` and a function have none.
  return narrowedFrom(result, retype(scope, result, stringType));
}

/** What the result is read as: the type that it is cast to, or that its destination has. */
function targetOf(scope: Scope, node: ts.CallExpression, hint: Type | undefined): Schema {
  let cast: ts.AssertionExpression | undefined;
  for (
    let outer = node.parent;
    ts.isParenthesizedExpression(outer) || ts.isAssertionExpression(outer);
    outer = outer.parent
  )
    if (ts.isAssertionExpression(outer)) cast = outer;
  if (cast) return schemaOf(scope.checkedType(cast.type), scope.checker.getTypeAtLocation(cast.type));
  const type = filterMembers(hint ?? unknownType, (member) => !isCollection(member, "Promise"));
  const isWanted = type.kind !== "never" && type.kind !== "undefined";
  return isWanted ? schemaOf(type, scope.checker.getContextualType(node)) : schemaOf(unknownType);
}

function parse(scope: Scope, node: ts.CallExpression, hint: Type | undefined): Expr {
  const [first, reviver] = node.arguments;
  const source = convert(scope, expression(scope, first), stringType, first);
  const schema = targetOf(scope, node, hint);
  if (!reviver)
    return withHeld(scope.func, [source], (held) => {
      const root = callRuntime(scope, "json-syntax.check", [held]);
      return readJson(scope, schema, held, root, node);
    });
  if (schema.type.kind !== "unknown")
    refuse(reviver, refusals.unsupportedSyntax("A reviver for JSON that has a type", "Convert the fields afterwards."));
  return callRuntime(scope, "json-read.parseReviving", [source, expression(scope, reviver, visitor)], [], reviver);
}

export function callJson(scope: Scope, name: string, node: ts.CallExpression, hint: Type | undefined): Expr {
  const spread = node.arguments.find(ts.isSpreadElement);
  if (spread) refuse(spread, refusals.unsupportedSyntax(`Spreading into JSON.${name}`, "Name the arguments."));
  return name === "parse" ? parse(scope, node, hint) : stringify(scope, node);
}
