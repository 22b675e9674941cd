import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isBuiltin } from "../../frontend/syntax.ts";
import { conditional, int, or, text, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, has, inherits } from "../../types/queries.ts";
import { membersOf, stringType, type Type } from "../../types/type.ts";
import { unlessDoubted } from "../checks/doubts.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass } from "../declarations/classes.ts";
import { expression } from "../expressions/expression.ts";
import { readMember } from "../expressions/members.ts";
import { callRuntimeNative } from "../interop/native-call.ts";
import { concatenate } from "../values/concatenate.ts";
import { assume } from "../values/convert.ts";
import { isInstance, isTypeOf } from "../values/tests.ts";
import { isPrimitive, toText } from "../values/text.ts";
import { objectsAsUnknown } from "../values/unknown-text.ts";
import { unnarrowed } from "../values/unnarrowed.ts";
import { inspection } from "./inspect.ts";

const longestShortLine = 1000;

/** Where each of the console's methods writes. */
const streams: Record<string, string | undefined> = { info: "log", debug: "log", warn: "error" };

const isInteger = (type: Type): boolean => type.kind === "int" && !type.isMask;

/** An error shows as its text. */
function shownUnknown(scope: Scope, value: Expr, node: ts.Node): Expr {
  const { world } = scope;
  const plain = (held: Expr): Expr => callRuntime(scope, "error.unknownToText", [held]);
  const isPlain = (held: Expr): Expr =>
    or(callRuntime(scope, "inspect.isPrimitive", [held]), isInstance(scope, held, builtinClass(world, "Error")!));
  const choose = (held: Expr): Expr =>
    conditional(or(isPlain(held), isTypeOf(scope, held, "string")), plain(held), inspection(scope, held, int(2), node));
  return unlessDoubted(world, [objectsAsUnknown(world)], plain(value), () => withHeld(scope.func, [value], choose));
}

function shown(scope: Scope, value: Expr, node: ts.Node, stream: string): Expr {
  // Node shows an error's stack. The error log is ours to format, so errors may go there.
  const isError = (member: Type): boolean => inherits(member, builtinClass(scope.world, "Error")!);
  if (value.type.kind === "unknown") return shownUnknown(scope, value, node);
  const members = membersOf(value.type);
  if (members.every((member) => isPrimitive(member) || (stream === "error" && isError(member))))
    return toText(scope, value, node, "console.showFloat");
  if (stream === "log" && members.some(isError)) refuse(node, refusals.notPrintable(describeType(value.type)));
  if (!has(value.type, "string")) return inspection(scope, value, int(2), node);
  return conditional(
    isTypeOf(scope, value, "string"),
    assume(scope, value, stringType),
    inspection(scope, value, int(2), node),
  );
}

/** `console.dir(value, { depth })`. */
function dir(scope: Scope, { arguments: [written, options] }: ts.CallExpression): Expr {
  const value = expression(scope, written);
  const limit = options ? readMember(scope, expression(scope, options), "depth", options) : undefinedValue;
  const depth = callRuntime(scope, "inspect.depthOf", [limit]);
  return callRuntime(scope, "console.log", [
    withHeld(scope.func, [value, depth], (held, levels) => inspection(scope, held, levels, written)),
  ]);
}

export function callConsole(scope: Scope, method: string, node: ts.CallExpression): Expr {
  const spread = node.arguments.find(ts.isSpreadElement);
  if (spread) refuse(spread, refusals.unsupportedSyntax("Spreading into console", 'Use join(" ").'));
  if (method === "dir") return dir(scope, node);
  const values = node.arguments.map((argument) => expression(scope, argument));
  return print(scope, streams[method] ?? method, values, node.arguments, node);
}

/** Whether this is the `console.log` of `.then(console.log)`. Other callers may pass more than their types say. */
export function isConsoleHandler({ checker }: Scope, node: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(node) || !["console.log", "console.error"].includes(node.getText())) return false;
  const callee = ts.isCallExpression(node.parent) && checker.getResolvedSignature(node.parent)?.declaration;
  return !!callee && isBuiltin(callee) && ["then", "catch"].includes(ts.getNameOfDeclaration(callee)?.getText() ?? "");
}

export function print(scope: Scope, stream: string, values: Expr[], nodes: readonly ts.Node[], node: ts.Node): Expr {
  if (values.every(({ type }) => isPrimitive(type))) return printNow(scope, stream, values, nodes, node);
  // A later argument may change an object before it is shown.
  const real = values.map((value) => (isPrimitive(unnarrowed(value).type) ? unnarrowed(value) : value));
  return withHeld(scope.func, real, (...held) => printNow(scope, stream, held, nodes, node));
}

function printNow(scope: Scope, stream: string, values: Expr[], nodes: readonly ts.Node[], node: ts.Node): Expr {
  if (stream === "log" && values.length === 1 && isInteger(unnarrowed(values[0]).type))
    return callRuntime(scope, "console.logInteger", values);

  const texts = values.map((value, index) => shown(scope, value, nodes[index], stream));
  const [first] = texts;
  if (texts.length > 1 && first.kind === "constant" && /%[sdifjoOc%]/.test(String(first.value))) {
    refuse(nodes[0], refusals.unsupportedSyntax("A format in console", "Use one template literal."));
  }
  const mayBeFormat =
    texts.length > 1 && first.kind !== "constant" && membersOf(values[0].type).some(({ kind }) => kind === "string");
  const spaced = (parts: Expr[]): Expr =>
    concatenate(
      scope,
      parts.flatMap((part, index) => (index > 0 ? [text(" "), part] : [part])),
    );
  const line = mayBeFormat
    ? withHeld(scope.func, texts, (head, ...rest) =>
        spaced([callRuntime(scope, "console.checkNotFormat", [head]), ...rest]),
      )
    : spaced(texts);
  const isShortLiteral = line.kind === "constant" && Buffer.byteLength(String(line.value)) <= longestShortLine;
  if (stream === "log" && isShortLiteral)
    return callRuntimeNative(scope, "natives.PrintToServer", [text("%s"), line], node);
  return callRuntime(scope, `console.${stream}`, [line]);
}
