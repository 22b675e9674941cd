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
import { perBuild, perWorld, type World } from "../core/world.ts";
import { nativeOf } from "../values/storage.ts";

const rest: Parameter = { name: "args", form: "variadic", tag: primitiveTag("any"), isConst: false, isOptional: false };

/** The text of a library file tells whether it may declare a variadic native, so most need not be parsed. */
const mayDeclare = perWorld(() => new Map<string, boolean>());
const inLibraries = perWorld(() => new Map<string, Map<string, ts.SignatureDeclaration | undefined>>());

const candidates = perBuild((world) => {
  const { sources, entry } = world;
  const looksSo = (path: string): boolean =>
    /^(export )?declare /m.test(sources.textOf(path)) && /\.\.\.\w+:/.test(sources.textOf(path));
  return sources
    .closureOf(entry.fileName)
    .filter((path) => !isLibraryFile(path) || remember(mayDeclare(world), path, looksSo));
});
const variadicsByName = perBuild(() => new Map<string, ts.SignatureDeclaration | undefined>());

function variadicIn({ sources }: World, path: string, name: string): ts.SignatureDeclaration | undefined {
  if (isLibraryFile(path) && !name.split(".").every((word) => sources.textOf(path).includes(word))) return undefined;
  const file = sources.program.getSourceFile(path)!;
  if (isBuiltin(file) || isInRuntime(file)) return undefined;
  return variadicDeclarations(file).find((declaration) => isAmbient(declaration) && nativeName(declaration) === name);
}

function declaredVariadic(world: World, name: string): ts.SignatureDeclaration | undefined {
  return remember(variadicsByName(world), name, () => {
    const known = remember(inLibraries(world), name, () => new Map());
    const search = (path: string): ts.SignatureDeclaration | undefined => variadicIn(world, path, name);
    for (const path of candidates(world)) {
      const found = isLibraryFile(path) ? remember(known, path, search) : search(path);
      if (found) return found;
    }
    return undefined;
  });
}

const restAt = ({ params }: Native): number => params.findIndex(({ form }) => form === "variadic");

/** The native as the back ends must call it. */
export function asProvided(world: World, native: Native, at: ts.Node): Native {
  const known = sourcemodVariadics.get(native.name);
  const own = restAt(native);
  if (own >= 0 && own === (known ?? native.fixedCount ?? own)) return native;
  const declaration = world.journal.observe(() => declaredVariadic(world, native.name));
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
