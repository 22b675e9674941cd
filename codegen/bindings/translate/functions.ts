import { remember } from "../../../lib/support/remember.ts";
import type { Stock } from "../model.ts";
import { readBody } from "../read/statements.ts";
import type { Stmt } from "../syntax.ts";
import { docComment } from "../write/comments.ts";
import { identifier, Unbindable, type Scope } from "../write/scope.ts";
import { shapeOf } from "./callees.ts";
import { Context } from "./context.ts";
import { declaredParts, receiveParameters, resultOf } from "./parameters.ts";
import { completes, indented, StatementWriter } from "./statements.ts";

const bodies = new WeakMap<Stock, Stmt>();

/** A member's body is a function of its own, which takes the object first. */
export const functionName = ({ name }: Stock): string => identifier(name.replaceAll(".", "_"));

/** The parameters and the result of the member that stands for this stock. */
export function memberSignature(scope: Scope, stock: Stock): { parameters: string; returns: string; passed: string[] } {
  const parts = declaredParts(scope, stock);
  const parameters = parts.map(({ name, type, isRest, isOptional }) =>
    isRest ? `...${name}: ${type}` : `${name}${isOptional && !type.endsWith("undefined") ? "?" : ""}: ${type}`,
  );
  const passed = parts.map(({ name, isRest }) => (isRest ? `...${name}` : name));
  return { parameters: parameters.join(", "), returns: resultOf(new Context(scope, stock), stock), passed };
}

function receiveSelf(context: Context, { name, role }: Stock): string[] {
  if (!role || role === "static" || role === "constructor") return [];
  const self = { name: "self", key: context.keyFor("this"), tag: name.split(".")[0], dimensions: [] };
  context.declare("this", { ...self, storage: "plain", isConst: true });
  return [`self: ${context.types.nameOf(self)}`];
}

function isForward({ include, run }: Scope, name: string): boolean {
  return (
    run.library.forwards.has(name) ||
    include.unit.declarations.some((each) => each.kind === "forward" && each.name === name)
  );
}

export function writeStock(scope: Scope, stock: Stock): string[] {
  if (stock.name.startsWith("operator") && !/^\w+$/.test(stock.name)) throw new Unbindable("it is an operator");
  if (stock.isPublic && isForward(scope, stock.name))
    throw new Unbindable("it implements a forward, which the plugin has to do");
  if (stock.body.length === 0) throw new Unbindable("it has no body");
  const context = new Context(scope, stock);
  const body = remember(bodies, stock, () => readBody(stock.body, stock.returns !== "void", context.isTag));
  const self = receiveSelf(context, stock);
  const received = receiveParameters(context, stock);
  // `new` never gives null.
  const returns = resultOf(context, stock).replace(stock.role === "constructor" ? " | null" : "", "");
  const writer = new StatementWriter(context, shapeOf(returns, scope));
  const lines = [
    ...received.flatMap(({ prologue }) => prologue ?? []),
    ...writer.block(body),
    ...(returns !== "void" && completes(body) ? writer.leave(undefined) : []),
  ];
  const parameters = received.map(
    ({ part: { name, type, isRest }, initial }) =>
      `${isRest ? "..." : ""}${name}: ${type}${initial ? ` = ${initial}` : ""}`,
  );
  const isExported = !stock.isPrivate && !stock.role;
  return [
    ...writer.statics,
    ...(stock.role ? [] : docComment(stock.doc, [], stock.deprecated)),
    `${isExported ? "export " : ""}function ${functionName(stock)}(${[...self, ...parameters].join(", ")}): ${returns} {`,
    ...indented(lines),
    "}",
  ];
}
