import { remember } from "../../lib/support/remember.ts";
import type { Expr, Func, Variable } from "../ir/ir.ts";
import { eachHeadPart, eachStatement } from "../ir/walk.ts";

/** Inlining leaves locals with the names of general parameters. */
const isVague = (name: string): boolean =>
  name === "temp" || name === "self" || (name.startsWith("value") && /^value\d*$/.test(name));

/** `Player.name` gives `name`, and `GetGameTime` gives `gameTime`. */
function findNoun(name: string): string {
  const last = name
    .replace(/\.get$/, "")
    .split(/[. ]/)
    .at(-1)!;
  const noun = last.replace(/^(get|make|new|create|find|read)(?=[A-Z])/i, "");
  return noun.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

const nouns = new Map<string, string>();
const nounOf = (name: string): string => remember(nouns, name, findNoun);

function fieldAt(index: Expr): string | undefined {
  const meaning = index.kind === "binary" && index.right.kind === "constant" ? index.right.meaning : undefined;
  if (meaning?.kind === "field") return meaning.name;
  if (meaning?.name === "storeHeader") return "element";
  return meaning?.kind === "constant" ? /^(\w+)At$/.exec(meaning.name)?.[1] : undefined;
}

function resultOf({ func, args }: Extract<Expr, { kind: "call" }>): string {
  const first = args.at(0);
  const shape = first?.kind === "constant" && first.meaning?.kind === "shape" ? first.meaning.name : undefined;
  if (shape !== undefined)
    return /^object\b/.test(shape) ? "literal" : /^[A-Z]\w*$/.test(shape) ? nounOf(shape) : "callback";
  if (func.name.startsWith("format ")) return "text";
  const noun = nounOf(func.name);
  // A getter, a maker and a question name their result. Another function's name is a verb.
  const isGetter = /[. ]/.test(func.name) && args.length <= 1;
  const isQuestion = func.result === "bool" && /^(is|are|was|has|may|can)(?![a-z])/.test(noun);
  return isGetter || isQuestion || !func.name.endsWith(noun) ? noun : `${noun}Result`;
}

function sourceOf(value: Expr, nameOf: (variable: Variable) => string | undefined): string | undefined {
  switch (value.kind) {
    case "variable":
      return nameOf(value.variable);
    case "element":
      return fieldAt(value.index);
    case "native":
      return nounOf(value.native.name);
    case "call":
      return resultOf(value);
    case "conditional":
      return sourceOf(value.then, nameOf) ?? sourceOf(value.otherwise, nameOf);
    default:
      return undefined;
  }
}

/** Names for a function's temporaries: after where the value comes from, or else after where it goes. */
export function temporaryNames({ body, params }: Func): (variable: Variable) => string {
  const isNameless = (variable: Variable): boolean =>
    isVague(variable.name) && !variable.isGlobal && !params.includes(variable);
  const sources = new Map<Variable, string | undefined>();
  const uses = new Map<Variable, string>();
  const nameOf = (variable: Variable): string | undefined =>
    isNameless(variable) ? sources.get(variable) : variable.name;
  const use = (value: Expr, name: string | undefined): void => {
    if (value.kind === "variable" && name && !uses.has(value.variable)) uses.set(value.variable, name);
  };
  const useArguments = (part: Expr): void => {
    const { kind } = part;
    if (kind === "call") part.args.forEach((argument, index) => use(argument, nameOf(part.func.params[index])));
    if (kind !== "native") return;
    part.args.forEach(
      (argument, index) => argument.kind === "value" && use(argument.value, part.native.params.at(index)?.name),
    );
  };
  eachStatement(body, (statement) => {
    eachHeadPart(statement, useArguments);
    if (statement.kind === "store" && statement.value.kind === "variable")
      use(statement.value, fieldAt(statement.index));
    if (statement.kind === "return" && statement.value) use(statement.value, "result");
    if (statement.kind !== "assign") return;
    const { variable, value } = statement;
    use(value, nameOf(variable));
    if (!isNameless(variable)) return;
    // One that takes different things on different paths is named after none of them.
    const source = sourceOf(value, nameOf);
    sources.set(variable, sources.has(variable) && sources.get(variable) !== source ? undefined : source);
  });
  return (variable) => nameOf(variable) ?? uses.get(variable) ?? (variable.type === "bool" ? "condition" : "value");
}
