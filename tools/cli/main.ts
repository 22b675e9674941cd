import { Command } from "commander";

const program = new Command("typepawn").description("Build, test and run SourceMod plugins written in TypeScript.");

try {
  await program.parseAsync();
} catch (error) {
  console.error(`typepawn: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
