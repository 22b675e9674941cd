import { Command } from "commander";
import { packageVersion } from "../../lib/support/package-root.ts";
import { registerBindings } from "./bindings.ts";
import { registerBuild } from "./build.ts";
import { registerCheck } from "./check.ts";
import { registerCoverage } from "./coverage.ts";
import { describeFailure } from "./failure.ts";
import { registerInit } from "./init.ts";
import { registerOwnerCommands } from "./owner-commands.ts";
import { registerRun } from "./run.ts";
import { registerSim } from "./sim.ts";

const program = new Command("typepawn")
  .description("Build, test and run SourceMod plugins written in TypeScript.")
  .version(packageVersion(), "--version");

registerInit(program);
registerBuild(program);
registerCheck(program);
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
  console.error(describeFailure(error));
  process.exitCode = 1;
}
