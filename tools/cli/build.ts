import { join } from "node:path";
import { Option, type Command } from "commander";
import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { describeFailure } from "./failure.ts";

export const pluginPathsHelp = "plugins' entry files, or folders of plugins; with none, the whole suite";

interface BuildFlags extends CompileOptions {
  out: string;
  watch?: boolean;
  cache: boolean;
}

function printPaths(plugins: CompiledPlugin[], out: string): void {
  for (const { name, folder } of plugins)
    console.log(join(out, "addons", "sourcemod", "plugins", folder, `${name}.smx`));
}

async function buildOnSave(paths: string[], out: string, options: CompileOptions): Promise<void> {
  const { rerunWithRoomyHeap } = await import("../build/engine.ts");
  if (await rerunWithRoomyHeap()) return;
  const { loadCompiler } = await import("../build/load-compiler.ts");
  const { IncrementalBuild, rebuilds } = await loadCompiler(undefined);
  for await (const { built, errors, milliseconds } of rebuilds(new IncrementalBuild(paths, out, options))) {
    printPaths(built, out);
    for (const error of errors) console.error(describeFailure(error));
    console.log(`${errors.length > 0 ? "Failed" : "Built"} in ${Math.round(milliseconds)} ms. Watching for changes.`);
  }
}

export function registerBuild(program: Command): void {
  program
    .command("build")
    .description("compile plugins into a tree to copy over a game folder")
    .argument("[files...]", pluginPathsHelp)
    .option("--out <dir>", "where to write", "dist")
    .option("--watch", "keep running, and build a plugin again when one of its files is saved")
    .addOption(
      new Option("--compiler <route>", "what writes the .smx").choices(["builtin", "spcomp"]).default("builtin"),
    )
    .option("--jit64", "write for the 64-bit JIT of SourcePawn's development branch; 1.11 and 1.12 cannot load that")
    .option("--no-cache", "compile every plugin, and neither read nor write the cache")
    .action(async (paths: string[], { out, watch, cache, compiler, jit64 }: BuildFlags, command: Command) => {
      if (jit64 && compiler === "spcomp")
        command.error("error: --jit64 is for the built-in route; spcomp writes its own code");
      if (watch) return buildOnSave(paths, out, { compiler, jit64 });
      const { build } = await import("../build/build.ts");
      const { BuildCache } = await import("../build/cache.ts");
      const { cacheFolder } = await import("../build/store.ts");
      printPaths(await build(paths, out, { compiler, jit64 }, cache ? new BuildCache(cacheFolder()) : undefined), out);
    });
}
