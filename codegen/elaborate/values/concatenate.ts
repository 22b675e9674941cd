import { binary, call, generatedFunction, get, give, hold, int, text } from "../../tree/build.ts";
import type { Argument, Expr, Func, Stmt } from "../../tree/tree.ts";
import { intType, stringType } from "../../types/type.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { rawCall, textSlice } from "./storage.ts";
import { lengthOf } from "./tests.ts";

// Strings are joined by one call of FormatEx, whose format is a constant: values only ever follow it.

const mostValues = 12;
const longestInteger = 11;
const integers = new WeakMap<Expr, Expr>();
const formatters = recalled<string, Func>();

/** The integer's text, in a form that a join can take without making it. */
export function integerText(scope: Scope, value: Expr): Expr {
  const digits = callRuntime(scope, "text.integerToText", [value]);
  integers.set(digits, value);
  return digits;
}

/** A function of a format, the room for all but the strings, and values of these kinds. */
function formatterFor({ world, node }: Scope, letters: string): Func {
  return formatters(world, letters, () => {
    const types = [...letters].map((letter) => (letter === "s" ? stringType : intType));
    const func = generatedFunction(`format ${letters}`, world.dispatched, [], stringType);
    func.prefersInline = "in loops";
    const scope = generatedScope(world, func, node);
    func.params = [
      scope.temporary(stringType, "format"),
      scope.temporary(intType, "room"),
      ...types.map((type) => scope.temporary(type, "part")),
    ];
    const [format, room, ...values] = func.params.map(get);
    const body: Stmt[] = (func.body = []);
    const size = hold(
      func,
      values.filter(({ type }) => type === stringType).reduce((sum, value) => binary("+", sum, lengthOf(value)), room),
      body,
    );
    const start = hold(func, callRuntime(scope, "text.openText", [size]), body);
    const passed = values.map((value): Argument | Expr =>
      value.type === stringType ? textSlice(scope, value) : value,
    );
    const length = rawCall(
      scope,
      "natives.FormatEx",
      textSlice(scope, { kind: "cast", type: stringType, value: start }),
      size,
      textSlice(scope, format),
      ...passed,
    );
    body.push(give(callRuntime(scope, "text.closeText", [start, length])));
    return func;
  });
}

function join(scope: Scope, parts: Expr[]): Expr {
  const values = parts.filter((part) => part.kind !== "constant");
  const letterOf = (part: Expr): string => (integers.has(part) ? "d" : "s");
  const format = parts
    .map((part) => (part.kind === "constant" ? String(part.value).replaceAll("%", "%%") : `%${letterOf(part)}`))
    .join("");
  const room = parts.reduce(
    (sum, part) =>
      sum +
      (part.kind === "constant" ? Buffer.byteLength(String(part.value)) : integers.has(part) ? longestInteger : 0),
    1,
  );
  return call(formatterFor(scope, values.map(letterOf).join("")), [
    text(format),
    int(room),
    ...values.map((value) => integers.get(value) ?? value),
  ]);
}

export function concatenate(scope: Scope, texts: Expr[]): Expr {
  const parts: Expr[] = [];
  for (const part of texts) {
    const last = parts.at(-1);
    if (part.kind !== "constant") parts.push(part);
    else if (last?.kind === "constant") parts[parts.length - 1] = text(`${last.value}${part.value}`);
    else if (part.value !== "") parts.push(part);
  }
  while (parts.length > 1) {
    let values = 0;
    const end = parts.findIndex((part) => part.kind !== "constant" && ++values > mostValues);
    parts.unshift(join(scope, parts.splice(0, end < 0 ? parts.length : end)));
  }
  return parts[0] ?? text("");
}
