import { Command } from "commander";
import { packageVersion } from "../../lib/support/package-root.ts";
import { describeFailure } from "./failure.ts";
import { hidePasswordsInUsage } from "./usage.ts";

const program = new Command("typepawn")
  .description("Build, test and run SourceMod plugins written in TypeScript.")
  .version(packageVersion(), "--version");

// Loading the other commands would be a good part of a build or an apply that has nothing to do.
if (process.argv[2] === "build") (await import("./build.ts")).registerBuild(program);
else if (process.argv[2] === "fleet") {
  hidePasswordsInUsage(program);
  (await import("./fleet/commands.ts")).registerFleet(program);
} else (await import("./all-commands.ts")).registerAll(program);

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
