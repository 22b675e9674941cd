// Compares a signature as the compiler reads it with the include's.
import {
  declareParameter,
  type Parameter as Declared,
  type Signature as DeclaredSignature,
} from "../../ir/signature.ts";
import type { Parameter, Signature } from "../model.ts";

export interface TypeFacts {
  isCallback(tag: string): boolean;
  /** Whether `tag` is `ancestor` or inherits from it. */
  isKindOf(tag: string, ancestor: string): boolean;
  /** Whether an include declares it. One that none does is a bare tag of the old syntax. */
  isDeclared(tag: string): boolean;
}

function formsOf({ tag, dimensions, variadic, byReference, isConst }: Parameter, facts: TypeFacts): Declared["form"][] {
  if (variadic) return ["variadic"];
  if (byReference) return ["reference"];
  if (dimensions.length === 0) return facts.isCallback(tag) ? ["callback", "cell"] : ["cell"];
  if (dimensions.length > 1) return ["table"];
  if (tag !== "char") return ["array"];
  return isConst ? ["string"] : ["string", "buffer"];
}

/** A declaration may be more exact than the include about an `any` or a handle, never less. */
export function tagsAgree(declared: string, real: string, facts: TypeFacts): boolean {
  if (facts.isCallback(real)) return declared === "Function";
  // A type whose name TypeScript needs for itself has an underscore added.
  if (real === "any" || declared === `${real}_` || facts.isKindOf(declared, real)) return true;
  return declared === "int" && (real === "char" || !facts.isDeclared(real));
}

function describe({ name, tag, isConst, byReference, variadic, dimensions }: Parameter): string {
  const brackets = dimensions.map((size) => `[${size || ""}]`).join("");
  const type = `${isConst ? "const " : ""}${tag}`;
  if (variadic) return `${type} ...`;
  return dimensions[0] === 0 ? `${type}${brackets} ${name}` : `${type} ${byReference ? "&" : ""}${name}${brackets}`;
}

function typesAgree(declared: Declared, real: Parameter, facts: TypeFacts): boolean {
  const { form } = declared;
  // Some includes put `const` on a buffer that the native fills, as `FormatActivitySource` does.
  if (form === "buffer" && declared.sizeAt !== undefined) real = { ...real, isConst: false };
  if (!formsOf(real, facts).includes(form)) return false;
  if (form === "variadic" || form === "callback") return true;
  if (form === "table") return !real.dimensions[1] || real.dimensions[1] === declared.fixedSize;
  if (real.dimensions.length > 0 && declared.isConst !== real.isConst) return false;
  const sizeAgrees =
    form === "string" ? real.isConst || !real.dimensions[0] : (declared.fixedSize ?? 0) === (real.dimensions[0] ?? 0);
  return sizeAgrees && tagsAgree(declared.tag.name, real.tag, facts);
}

function defaultProblem(declared: Declared, real: Parameter): string | undefined {
  if (!declared.isOptional || declared.form === "variadic") return undefined;
  if (real.default === undefined) return "may be left out, but has no default in the include";
  if (real.default === "unknown") return "may be left out, but its default in the include is not a constant";
  const expected = typeof real.default === "string" ? 0 : real.default.value || 0;
  const given = declared.defaultValue || 0;
  const value =
    typeof given === "string" ? given : real.tag === "float" ? Math.fround(Number(given)) : Number(given) | 0;
  // SourceMod knows "no function" as -1.
  if (value === expected || (declared.form === "callback" && value === -1)) return undefined;
  return `defaults to ${JSON.stringify(given)}, but to ${JSON.stringify(expected)} in the include`;
}

/** Every way in which the two differ, each as the rest of a sentence about the function. */
export function signatureProblems(declared: DeclaredSignature, real: Signature, facts: TypeFacts): string[] {
  const problems: string[] = [];
  const result = declared.result.name;
  if (real.returnsArray || !tagsAgree(result, real.returns, facts)) {
    problems.push(`returns ${result}, but ${real.returns}${real.returnsArray ? "[]" : ""} in the include`);
  }
  if (declared.params.length !== real.parameters.length) {
    return [...problems, `takes ${declared.params.length} parameters, but ${real.parameters.length} in the include`];
  }
  declared.params.forEach((param, at) => {
    const other = real.parameters[at];
    const problem = typesAgree(param, other, facts)
      ? defaultProblem(param, other)
      : `is \`${declareParameter(param, param.tag.name)}\`, but \`${describe(other)}\` in the include`;
    if (problem) problems.push(`parameter ${at + 1} ${problem}`);
  });
  return problems;
}
