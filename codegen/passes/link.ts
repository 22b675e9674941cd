import { evaluate } from "../ir/build.ts";
import type { PluginSettings, Func, Program } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import type { Native, Dependency } from "../ir/signature.ts";
import { globalsOf } from "../ir/survey.ts";
import { callsIn, reachableFrom } from "./call-graph.ts";
import { runPasses } from "./pipeline.ts";
import type { Rooting } from "./roots.ts";

/** A game has either bit buffers or protocol buffers, so SourceMod's core include makes both optional. */
const messageNatives = /^(Bf(Read|Write|GetNumBytesLeft)|Pb[A-Z]|Protobuf\.)/;

function nativesOf(functions: Func[]): Native[] {
  const natives = new Map<string, Native>();
  for (const func of functions)
    for (const call of callsIn(func))
      if (call.kind === "native" && !natives.has(call.native.name)) natives.set(call.native.name, call.native);
  return [...natives.values()];
}

/** Gathers what is left after the passes. */
function link(name: string, settings: PluginSettings, { entries, support, memory }: Lowered): Program {
  const isOptional = (dependency?: Dependency): boolean =>
    dependency?.ifPresent ||
    settings.optional.some((library) => library.toLowerCase() === dependency?.name.toLowerCase());
  const [load] = entries;
  const optional = nativesOf(reachableFrom(entries)).filter(
    (native) => native.isOptional || isOptional(native.dependency) || messageNatives.test(native.name),
  );
  const marks = optional.map((native) =>
    evaluate({ kind: "native", native: support.markOptional, args: [{ kind: "literal", text: native.name }] }, load.at),
  );
  load.body = [...marks, ...load.body];

  const functions = reachableFrom(entries);
  const natives = nativesOf(functions);
  memory.layouts.initial = memory.layoutTable();
  memory.layouts.storage!.size = memory.layouts.initial.length;

  const origins = [...natives, ...functions.flatMap(({ entry }) => entry ?? [])];
  const dependencies = new Map<string, Program["dependencies"][number]>();
  for (const { dependency, include } of origins) {
    if (!dependency || (dependencies.get(dependency.name)?.isRequired && dependency.ifPresent)) continue;
    dependencies.set(dependency.name, { ...dependency, include, isRequired: !isOptional(dependency) });
  }
  const tags = natives.flatMap(({ params, result }) => [result, ...params.map(({ tag }) => tag)]);
  const includes = [...natives, ...tags]
    .map(({ include }) => include ?? "sourcemod")
    .concat(functions.flatMap(({ entry }) => entry?.includes ?? []));
  return {
    name,
    description: settings,
    functions,
    globals: globalsOf(functions),
    natives,
    includes: [...new Set(["sourcemod", ...includes])],
    dependencies: [...dependencies.values()],
    stackCells: memory.stackCells,
    heap: memory.heap,
    text: memory.text,
    isThrowing: support.isThrowing,
    statics: memory.statics,
    shapes: memory.shapeNames,
  };
}

/** Gives the program for one back end. It holds until the next is asked for, since they share their functions. */
export type Linker = (rooting: Rooting) => Program;

export function linker(name: string, settings: PluginSettings, lowered: Lowered): Linker {
  const finish = runPasses(lowered);
  return (rooting) => {
    finish(rooting);
    return link(name, settings, lowered);
  };
}
