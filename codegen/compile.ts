import { basename, dirname, extname } from "node:path";
import type { FileDigests } from "../lib/support/digest.ts";
import { once } from "../lib/support/remember.ts";
import { refusals, type Refusal } from "./diagnostics/catalogue.ts";
import { CompileError, diagnosticAt, diagnosticsOf, distinct, type Diagnostic } from "./diagnostics/compile-error.ts";
import type { World } from "./elaborate/core/world.ts";
import { createWorld, inKeptWorld } from "./elaborate/create-world.ts";
import { exportedApi } from "./elaborate/exported-api.ts";
import { phraseFiles } from "./elaborate/interop/phrases.ts";
import { settingsOf } from "./elaborate/interop/plugin-info.ts";
import { stockFinder } from "./elaborate/interop/stocks.ts";
import { elaborateProgram } from "./elaborate/program.ts";
import { checkUnreached } from "./elaborate/unreached.ts";
import { checkSources } from "./frontend/check.ts";
import { loadPlugin } from "./frontend/globals.ts";
import type { Sources } from "./frontend/project.ts";
import { isLibraryFile, normalizePath } from "./frontend/resolve.ts";
import { withinStack } from "./frontend/stack.ts";
import { writeInclude, type IncludeFile } from "./include/index.ts";
import type { PluginSettings, Position, Program } from "./ir/ir.ts";
import type { Lowered } from "./ir/lowered.ts";
import { defaultMemory, Memory, type HeapTesting } from "./ir/memory.ts";
import { lowerProgram } from "./lower/program.ts";
import { linker, type Linker } from "./passes/link.ts";
import { isModest, modestMemory } from "./passes/modest.ts";
import { printSourcePawn } from "./print/index.ts";
import { writeSmx } from "./smx/index.ts";
import { runSpcomp } from "./spcomp/run.ts";
import type { TypedProgram } from "./tree/tree.ts";

export { CompileError };

export interface CompileOptions extends HeapTesting {
  /** The route to the `.smx`. The default is Typepawn's own writer. */
  compiler?: "builtin" | "spcomp";
  /** Writes code for the 64-bit JIT of SourcePawn's development branch. SourceMod 1.11 and 1.12 cannot load it. */
  jit64?: boolean;
  /** Makes it an error, with its line, when an integer `+`, `-` or `*` of the author's wraps. For tests. */
  checkWraps?: boolean;
  /** Takes over no elaboration from earlier builds. The plugin is the same either way. */
  fromScratch?: boolean;
  /** Gives the bytecode the stack of roots that the `.sp` has, to test that without spcomp. */
  rootStack?: boolean;
  /** Shows a test the finished program, and the plan of its heap. */
  onLinked?: (program: Program, memory: Memory) => void;
}

export interface CompiledPlugin {
  /** The file name, without an extension. */
  name: string;
  /** Where it goes below `plugins/`, or "". */
  folder: string;
  smx: Uint8Array;
  readonly sourcePawn: string;
  include?: IncludeFile;
  /** The paths of the phrase files that it loads. */
  phraseFiles: string[];
  /** All that it was made from, besides Typepawn itself. Absent if that is not known. */
  inputs?: FileDigests;
}

/** `x.ts` and `x/index.ts` are both the plugin `x`. */
export function pluginNameOf(entry: string): string {
  const name = basename(entry, extname(entry));
  return name === "index" ? basename(dirname(normalizePath(entry))) : name;
}

function blameIn(world: World, refusal: Refusal, at?: Position): Diagnostic {
  const file = at && world.fileAt(at);
  if (!file) return { ...refusal, file: world.entry.fileName };
  const start = file.getPositionOfLineAndCharacter(at.line - 1, 0);
  return diagnosticAt(file, start + file.text.slice(start).search(/\S|$/), refusal);
}

/** The files of the plugin's author that have code in it, the entry first and then those of its folder. */
function ownFiles(world: World, { functions }: Program): string[] {
  const isOwn = (file: string): boolean => {
    const source = world.fileAt({ file, line: 1 });
    return source !== undefined && !isLibraryFile(source.fileName);
  };
  const entry = world.positionOf(world.entry).file;
  const files = [...new Set(functions.map(({ at }) => at.file))].sort();
  const near = files.filter((file) => file.startsWith(`${dirname(entry)}/`));
  return [...new Set([entry, ...near, ...files])].filter(isOwn);
}

function inputsOf(world: World): FileDigests | undefined {
  const sources = world.sources.inputsOf(world.entry.fileName);
  const readers = [...phraseFiles(world).values(), stockFinder(world)];
  return sources && new Map([...sources, ...readers.flatMap(({ inputs }) => [...inputs])]);
}

interface Elaborated<T> {
  world: World;
  made: T;
  include?: IncludeFile;
}

/**
 * Goes on after a refusal, so that one run finds them all, and then throws them. It starts again for as long as numbers
 * turn out to need another kind. `use` gets the program before unused code is looked at, which must not reach it.
 */
function elaborateEntry<T>(
  sources: Sources,
  entry: string,
  { checkWraps = false, fromScratch }: CompileOptions,
  use: (world: World, typed: TypedProgram) => T,
): Elaborated<T> {
  const build = {
    sources,
    entry: sources.program.getSourceFile(normalizePath(entry))!,
    pluginName: pluginNameOf(entry),
  };
  const early = checkSources(sources, build.entry);
  const elaborate = (world: World): Elaborated<T> => {
    for (; ; world.beginPass(build)) {
      const { findings } = world;
      findings.startWith(early, sources.program);
      const api = exportedApi(world);
      const typed = findings.attempt(() => elaborateProgram(world, api));
      if (world.numbers.needsAnotherPass()) continue;
      const made = findings.isEmpty ? use(world, typed!) : undefined;
      const include = findings.attempt(() => writeInclude(world, api));
      checkUnreached(world);
      if (!findings.isEmpty) throw new CompileError(findings.sorted());
      return { world, made: made!, include };
    }
  };
  return fromScratch || early.length > 0
    ? elaborate(createWorld(build, checkWraps))
    : inKeptWorld(build, checkWraps, elaborate);
}

/** All that a build would refuse, without the work of writing the plugin. */
export function checkEntry(sources: Sources, entry: string): Diagnostic[] {
  return diagnosticsOf(() => withinStack(entry, () => elaborateEntry(sources, entry, {}, () => undefined)));
}

/** The text is printed when it is asked for. This is apart so that the getter keeps no `World` alive. */
function withSourcePawn(plugin: Omit<CompiledPlugin, "sourcePawn">, linkFor: Linker, own: string[]): CompiledPlugin {
  const text = once(() => printSourcePawn(linkFor("stack"), own).text);
  return {
    ...plugin,
    get sourcePawn(): string {
      return text();
    },
  };
}

/** The sizes of the heap and the stack are constants in the code, so a plugin that needs little is lowered twice. */
function lowerToFit(typed: TypedProgram, settings: PluginSettings, testing: HeapTesting): Lowered {
  const lowerWith = (usual: typeof defaultMemory): Lowered => {
    const { heapKilobytes, stackKilobytes } = { ...usual, ...settings };
    return lowerProgram(typed, new Memory(heapKilobytes, stackKilobytes, testing));
  };
  const lowered = lowerWith(defaultMemory);
  const isChosen = settings.heapKilobytes !== undefined && settings.stackKilobytes !== undefined;
  return !isChosen && isModest(lowered) ? lowerWith(modestMemory) : lowered;
}

function writePlugin(sources: Sources, entry: string, options: CompileOptions): CompiledPlugin {
  const { world, made, include } = elaborateEntry(sources, entry, options, (world, typed) => ({
    lowered: lowerToFit(typed, settingsOf(world), options),
    files: [...phraseFiles(world).values()].map(({ path }) => path),
  }));
  const { lowered, files } = made;
  const name = world.pluginName;
  const settings = settingsOf(world);

  const linkFor = linker(name, settings, lowered);
  const program = linkFor(options.compiler === "spcomp" || options.rootStack ? "stack" : "frames");
  options.onLinked?.(program, lowered.memory);
  const own = ownFiles(world, program);
  const blame = (refusal: Refusal, at?: Position): Diagnostic => blameIn(world, refusal, at);
  const smx =
    options.compiler === "spcomp"
      ? runSpcomp(name, printSourcePawn(program, own), blame)
      : writeSmx(program, options.jit64, (what, at) => new CompileError([blame(refusals.tooLarge(what), at)]));
  const plugin = { name, folder: settings.folder, smx, include, phraseFiles: files, inputs: inputsOf(world) };
  return withSourcePawn(plugin, linkFor, own);
}

/** Compiles one of the entries that were loaded. Throws a `CompileError`. */
export function compileEntry(sources: Sources, entry: string, options: CompileOptions = {}): CompiledPlugin {
  return withinStack(entry, () => writePlugin(sources, entry, options));
}

/** Compiles plugins together, checking the files that they share once. Throws a `CompileError`. */
export function compileAll(entries: string[], options: CompileOptions = {}): CompiledPlugin[] {
  const plugins: CompiledPlugin[] = [];
  const found = entries.flatMap((entry) =>
    diagnosticsOf(() => plugins.push(compileEntry(loadPlugin(entry, entries), entry, options))),
  );
  if (found.length > 0) throw new CompileError(distinct(found));
  return plugins;
}

export function compile(entry: string, options: CompileOptions = {}): CompiledPlugin {
  return compileAll([entry], options)[0];
}
