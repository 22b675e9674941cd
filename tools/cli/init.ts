import { join } from "node:path";
import type { Command } from "commander";

export function registerInit(program: Command): void {
  program
    .command("init")
    .description("start a project with a small plugin and its test")
    .argument("<dir>", "the project's folder; it is made if need be")
    .action(async (folder: string) => {
      const { init } = await import("../init/init.ts");
      for (const path of init(folder)) console.log(join(folder, path));
      console.log(`\nNext, in ${folder}: npm install, then npm test and npm run build.`);
    });
}
