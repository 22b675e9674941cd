// A variadic native takes its last values by address, whatever parameters a declaration gives it.
import type { ts } from "ts-morph";
import { once, remember } from "../../../lib/support/remember.ts";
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

/** The words by which a library file may name a variadic native. They come from its text, so that it need not be parsed. */
function variadicWordsIn(text: string): Set<string> {
  const parts = /^(export )?declare /m.test(text) ? text.split(";").filter((part) => /\.\.\.\w+:/.test(part)) : [];
  const others = parts.length > 0 ? (text.match(/@native .*|\bclass \w+/g) ?? []) : [];
  return new Set([...parts, ...others].join(" ").match(/[\w$]+/g));
}

const variadicWords = perWorld(() => new Map<string, Set<string>>());

/** The plugin's files that may declare a variadic native. */
const candidates = perBuild((world) => {
  const { sources, entry } = world;
  const wordsOf = (path: string): Set<string> | undefined =>
    isLibraryFile(path) ? remember(variadicWords(world), path, () => variadicWordsIn(sources.textOf(path))) : undefined;
  return sources
    .closureOf(entry.fileName)
    .map((path) => ({ path, words: wordsOf(path) }))
    .filter(({ words }) => words?.size !== 0)
    .map(({ path, words }) => ({
      words,
      declarations: once(() => declarationsIn(sources.program.getSourceFile(path)!)),
    }))
    .filter(({ words, declarations }) => words ?? declarations().length > 0);
});
const variadicsByName = perBuild(() => new Map<string, ts.SignatureDeclaration | undefined>());

const declarationsIn = (file: ts.SourceFile): ts.SignatureDeclaration[] =>
  isBuiltin(file) || isInRuntime(file) ? [] : variadicDeclarations(file).filter(isAmbient);

function declaredVariadic(world: World, name: string): ts.SignatureDeclaration | undefined {
  return remember(variadicsByName(world), name, () => {
    const parts = name.split(".");
    return candidates(world)
      .filter(({ words }) => !words || parts.every((part) => words.has(part)))
      .flatMap(({ declarations }) => declarations())
      .find((declaration) => nativeName(declaration) === name);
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
