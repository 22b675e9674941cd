import { Command } from "commander";
import { registerBindings } from "./bindings.ts";
import { registerOwnerCommands } from "./owner-commands.ts";

const program = new Command("typepawn").description("Build, test and run SourceMod plugins written in TypeScript.");

registerBindings(program);
registerOwnerCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`typepawn: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
