// A variadic native takes its last values by address, whatever parameters a declaration gives it.
import type { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import { isAmbient, isBuiltin } from "../../frontend/syntax.ts";
import { nativeName } from "../../interop/read-signature.ts";
import { primitiveTag, type Native, type Parameter } from "../../ir/signature.ts";
import { sourcemodVariadics, variadicDeclarations } from "../../interop/variadics.ts";
import { isInRuntime } from "../core/runtime.ts";
import { perBuild, type World } from "../core/world.ts";
import { nativeOf } from "../values/storage.ts";

const rest: Parameter = { name: "args", form: "variadic", tag: primitiveTag("any"), isConst: false, isOptional: false };

/** The plugin's files that may declare a variadic native. Their text tells, so the libraries need not be parsed. */
const candidates = perBuild(({ sources, entry }) =>
  sources.closureOf(entry.fileName).filter((path) => {
    const text = sources.textOf(path);
    return !isLibraryFile(path) || (/^(export )?declare /m.test(text) && /\.\.\.\w+:/.test(text));
  }),
);
const variadicsByName = perBuild(() => new Map<string, ts.SignatureDeclaration | undefined>());

function declaredVariadic(world: World, name: string): ts.SignatureDeclaration | undefined {
  const { sources } = world;
  return remember(variadicsByName(world), name, () =>
    candidates(world)
      .filter((path) => !isLibraryFile(path) || name.split(".").every((word) => sources.textOf(path).includes(word)))
      .map((path) => sources.program.getSourceFile(path)!)
      .filter((file) => !isBuiltin(file) && !isInRuntime(file))
      .flatMap(variadicDeclarations)
      .find((declaration) => isAmbient(declaration) && nativeName(declaration) === name),
  );
}

const restAt = ({ params }: Native): number => params.findIndex(({ form }) => form === "variadic");

/** The native as the back ends must call it. */
export function asProvided(world: World, native: Native, at: ts.Node): Native {
  const known = sourcemodVariadics.get(native.name);
  const own = restAt(native);
  if (own >= 0 && own === (known ?? native.fixedCount ?? own)) return native;
  const declaration = declaredVariadic(world, native.name);
  const original = declaration && nativeOf(world, declaration);
  const count = known ?? native.fixedCount ?? (original && restAt(original));
  if (count === undefined) return native;

  const fixed = native.params.filter(({ form }) => form !== "variadic");
  if (own >= 0 && own < count) refuse(at, refusals.redeclaredVariadic(native.name, `${count} fixed parameters`));
  if (fixed.length < count) refuse(at, refusals.redeclaredVariadic(native.name, `${count} fixed parameters`));
  if (fixed.slice(count).some(({ form }) => form === "callback"))
    refuse(at, refusals.redeclaredVariadic(native.name, "no callback among its further values"));
  const made = { ...native, params: [...fixed.slice(0, count), rest] };
  if (!original || restAt(original) !== count) return { ...made, result: widened(native) };
  const { params, result, include, dependency = native.dependency } = original;
  return { ...made, params, result, include, dependency };
}

/** Two declarations may differ in their results, and a `.sp` declares the native once. */
const widened = ({ result, style }: Native): Native["result"] => (style === "function" ? primitiveTag("any") : result);
