import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { int } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { floatType, intType, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import type { Scope } from "../core/scope.ts";
import { convert } from "../values/convert.ts";
import { boundOf, formsOf, numberIn } from "../values/number-forms.ts";
import { represent } from "../values/represent.ts";

// SourcePawn has no doubles, so each becomes an integer or a float on its way there.

/** A double as the 32-bit kind that it is in an `any`. Any other type stays as it is. */
export function asCellType(type: Type): Type {
  if (type.kind !== "double") return type;
  return type.inCell === "int" ? intType : floatType;
}

/** `tag` is the name of what the native takes. Only for an `any` can the result still be a double: either kind. */
export function withoutDouble(scope: Scope, value: Expr, tag: string, at: ts.Node): Expr {
  if (value.type.kind !== "double") return value;
  const kind = tag === "any" ? value.type.inCell : tag;
  if (kind === undefined) return value;
  if (kind === "float") return represent(scope, value, floatType);
  const known = numberIn(value);
  if (known !== undefined) return known === known >>> 0 ? int(known) : convert(scope, value, intType, at);
  const { wrapped, float } = formsOf(value);
  if (float) refuse(at, refusals.floatIntoNumber());
  // Only `x >>> 0` is known to have no more than the bits that a cell takes.
  if (wrapped && boundOf(value) < 2 ** 32) return wrapped();
  return callForDoubles(scope, "double-conversions.toCell", [value], intType);
}

/** The tag that a format gives each of the values after it, up to the first phrase. */
export function tagsInFormat(format: string): string[] {
  const letters = [...format.matchAll(/%[-+ !.\d]*(.)/g)]
    .map(([, letter]) => letter)
    .filter((letter) => letter !== "%");
  const phraseAt = letters.findIndex((letter) => letter === "t" || letter === "T");
  return letters.slice(0, phraseAt < 0 ? undefined : phraseAt).map((letter) => (letter === "f" ? "float" : "int"));
}
