import { join } from "node:path";
import { Option, type Command } from "commander";
import type { CompileOptions } from "../../codegen/compile.ts";

export function registerBuild(program: Command): void {
  program
    .command("build")
    .description("Compile plugins into a tree to copy over a game folder.")
    .argument("[files...]", "each plugin's entry file; with none, the whole suite")
    .option("--out <dir>", "where to write", "dist")
    .addOption(
      new Option("--compiler <route>", "what writes the .smx").choices(["builtin", "spcomp"]).default("builtin"),
    )
    .action(async (files: string[], { out, compiler }: { out: string } & CompileOptions) => {
      const { build } = await import("../build/build.ts");
      for (const { name, folder } of build(files, out, { compiler })) {
        console.log(join(out, "addons", "sourcemod", "plugins", folder, `${name}.smx`));
      }
    });
}
