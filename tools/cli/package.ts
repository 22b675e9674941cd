import type { Command } from "commander";
import { jsonOption, pluginsHelp, treeOption } from "./owner/options.ts";
import { printRows } from "./owner/output.ts";

export function registerPackage(program: Command): void {
  program
    .command("package")
    .description("write a zip and a tar.gz to unpack over a game folder")
    .argument("[plugins...]", pluginsHelp)
    .option("--out <folder>", "where to write them", "build/release")
    .option("--no-configs", "for upgrades: unpacking it leaves the owner's configs alone")
    .addOption(treeOption())
    .addOption(jsonOption())
    .action(async (plugins: string[], options: { from: string; out: string; configs: boolean; json?: boolean }) => {
      const { writeArchives } = await import("../install/archives.ts");
      await printRows(options, writeArchives(options.from, options.out, plugins, options.configs), {
        Archive: (row) => row.file,
        Files: (row) => row.files,
        Bytes: (row) => row.bytes,
        "SHA-256": (row) => row.sha256,
      });
    });
}
