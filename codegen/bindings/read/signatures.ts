import type { Default, Parameter, Signature } from "../model.ts";
import { evaluate, modernTag } from "./constants.ts";
import { declarationWords, type Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { IncludeError, includeLimits } from "./limits.ts";

/** A name with its type. `untagged` is the old syntax's bare name, an integer. */
export interface Head extends Parameter {
  untagged: boolean;
}

const nulls = new Set(["null", "INVALID_HANDLE", "INVALID_FUNCTION", "NULL_VECTOR", "NULL_STRING"]);

export function readDimensions(cursor: Cursor): number[] {
  const dimensions: number[] = [];
  while (cursor.accept("[")) {
    const ofEnum = cursor.at("]", 1) ? cursor.enumSizes.get(cursor.peek()!.text) : undefined;
    const size = cursor.at("]") ? 0 : (cursor.constant()?.value ?? ofEnum);
    dimensions.push(typeof size === "number" && size >= 0 ? size : NaN);
    cursor.expect("]");
  }
  return dimensions;
}

/** Reads `Float:` or `{Float, _}:` if it is next. */
export function readOldTag(cursor: Cursor): string | undefined {
  if (cursor.at("{")) cursor.group();
  else if (cursor.peek()?.kind === "name" && cursor.at(":", 1)) cursor.take();
  else return undefined;
  const tag = cursor.last.kind === "name" ? modernTag(cursor.last.text) : "any";
  cursor.expect(":");
  cursor.oldTags.add(tag);
  return tag;
}

function readName(cursor: Cursor): string {
  if (cursor.accept("...")) return "...";
  const name = cursor.name();
  return name === "operator" && /^[-+*/%<>=!~]+$/.test(cursor.peek()?.text ?? "") ? name + cursor.take().text : name;
}

/**
 * Reads `const char[] name`, `int &name`, `const String:name[]`, `&Float:name` or `any ...`.
 * After a comma between variables, a name on the next line starts another declaration.
 */
export function readHead(cursor: Cursor, mayWrap = true): Head {
  const isConst = cursor.accept("const");
  let byReference = cursor.accept("&");
  let tag = readOldTag(cursor);
  byReference ||= cursor.accept("&");
  let name = readName(cursor);
  let dimensions = readDimensions(cursor);
  const next = tag === undefined && (mayWrap || cursor.peek()?.line === cursor.last.line) ? cursor.peek() : undefined;
  if (next && (next.kind === "name" ? !declarationWords.has(next.text) : next.text === "&" || next.text === "...")) {
    tag = modernTag(name);
    byReference = cursor.accept("&");
    name = readName(cursor);
    dimensions = [...dimensions, ...readDimensions(cursor)];
  }
  return { name, tag: tag ?? "int", untagged: !tag, isConst, byReference, dimensions, variadic: name === "..." };
}

function defaultOf(cursor: Cursor, tokens: Token[]): Default {
  if (tokens.length === 0) cursor.fail("a default value");
  if (tokens.length === 1 && nulls.has(tokens[0].text)) return "null";
  if (tokens[0].text !== "{") return evaluate(tokens, cursor.lookup) ?? "unknown";
  return tokens.every((token) => /^([{},]|\.\.\.|0|0\.0+)$/.test(token.text)) ? "zeros" : "unknown";
}

export function readParameters(cursor: Cursor): Parameter[] {
  const parameters: Parameter[] = [];
  cursor.expect("(");
  if (cursor.accept(")")) return parameters;
  do {
    const { untagged: _, ...parameter } = readHead(cursor);
    const written = cursor.accept("=") ? cursor.expression() : undefined;
    parameters.push(written ? { ...parameter, default: defaultOf(cursor, written), written } : parameter);
    if (parameters.length > includeLimits.parameters) {
      throw new IncludeError(cursor.last, `A function has more than ${includeLimits.parameters} parameters`);
    }
  } while (!parameters.at(-1)!.variadic && cursor.accept(","));
  cursor.expect(")");
  return parameters;
}

/** Reads the parameters that follow `head`. */
export function readSignature(cursor: Cursor, head: Head): Signature {
  return { returns: head.tag, returnsArray: head.dimensions.length > 0, parameters: readParameters(cursor) };
}

/** Reads `= Name` if it is next. */
export function readAlias(cursor: Cursor): string | undefined {
  return cursor.accept("=") ? cursor.name() : undefined;
}
