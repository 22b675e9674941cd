import type { Command } from "commander";
import { enclosingGameFolder } from "../game/folder.ts";
import { addressOf, parseServerAddress } from "../network/servers.ts";
import type { Login } from "../site/address.ts";
import { checked, jsonOption } from "./owner/options.ts";
import { exitCode, print, printable, printJson } from "./owner/output.ts";
import { addLoginOptions, addressFrom, gameHelp, withGame } from "./owner/reach.ts";

export function registerDoctor(program: Command): void {
  addLoginOptions(program.command("doctor"))
    .description("find what is wrong with a server's install, and say the fix; exits 1 on a problem")
    .argument("[game-dir]", `${gameHelp} (default: the one that you are in)`)
    .option(
      "--address <host:port>",
      "the server's address, to check that it is registered",
      checked((text) => addressOf(parseServerAddress(text))),
    )
    .addOption(jsonOption())
    .action(async (given: string | undefined, options: Login & { address?: string; json?: boolean }) => {
      const folder = given ?? enclosingGameFolder();
      if (!folder) throw new Error("which server? Name its game folder, or run this inside it");
      const { examine } = await import("../doctor/doctor.ts");
      const findings = await withGame(addressFrom(folder, options), (site) => examine(site, options.address));
      if (findings.some(({ level }) => level === "problem")) process.exitCode = exitCode.failed;
      if (options.json) return printJson(findings);
      for (const { level, message, fix } of findings) {
        print(`${level.padEnd(9)}${printable(message)}`);
        if (fix) print(`${" ".repeat(9)}Fix: ${printable(fix)}`);
      }
    });
}
