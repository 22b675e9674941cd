import { Command } from "commander";
import { registerBindings } from "./bindings.ts";
import { registerCoverage } from "./coverage.ts";
import { registerBuild } from "./build.ts";
import { registerOwnerCommands } from "./owner-commands.ts";
import { registerRun } from "./run.ts";
import { registerSim } from "./sim.ts";

const program = new Command("typepawn").description("Build, test and run SourceMod plugins written in TypeScript.");

registerBuild(program);
registerRun(program);
registerSim(program);
registerCoverage(program);
registerBindings(program);
registerOwnerCommands(program);

// A reader such as `head` may leave early; the command still has to finish its work.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  const message = error instanceof Error ? error.message : String(error);
  // A refusal starts with its file and line, where editors look for them.
  console.error(error instanceof Error && error.name === "CompileError" ? message : `typepawn: ${message}`);
  process.exitCode = 1;
}
