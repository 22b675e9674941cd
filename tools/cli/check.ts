import type { Command } from "commander";
import { inTscFormat } from "../build/tsc-format.ts";
import { pluginPathsHelp } from "./build.ts";

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("report what a build would refuse, in tsc's format, and write nothing")
    .argument("[files...]", pluginPathsHelp)
    .action(async (paths: string[]) => {
      const { loadCompiler } = await import("../build/load-compiler.ts");
      const { compileEach } = await loadCompiler(undefined);
      const { chosenEntries } = await import("../build/suite.ts");
      const { diagnostics } = compileEach(chosenEntries(paths));
      for (const diagnostic of diagnostics) console.log(inTscFormat(diagnostic));
      if (diagnostics.length > 0) process.exitCode = 1;
    });
}
