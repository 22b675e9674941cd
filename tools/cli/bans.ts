import type { Command } from "commander";
import { banNotice, liftNotice } from "../live/notices.ts";
import { parseTarget, requireAddress } from "../network/identity.ts";
import { parseTerm } from "../network/lengths.ts";
import { addBan, liftBans } from "../network/punish.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { checked } from "./owner/options.ts";
import { addPunishmentLists } from "./owner/lists.ts";
import { banColumns as columns, lengthHelp } from "./owner/views.ts";

export function registerBans(program: Command): void {
  const bans = program.command("bans").description("list, search, add and lift bans");
  addPunishmentLists(bans, "bans", columns);

  changeCommand(bans, "add", "ban a Steam ID or an address, and kick the player if online")
    .alias("ban")
    .argument("<target>", "a Steam ID in any spelling, or an IPv4 address")
    .argument("<length>", lengthHelp)
    .argument("[reason...]")
    .option("--name <name>", "the player's name")
    .option(
      "--ip <address>",
      "an address to record with a Steam ID, for spotting other accounts",
      checked(requireAddress),
    )
    .action(
      (target: string, length: string, reason: string[], options: ChangeOptions & { name?: string; ip?: string }) => {
        const sentence = {
          ...parseTarget(target, options.ip),
          ...parseTerm([length, ...reason]),
          name: options.name ?? "",
        };
        return runChange(options, {
          done: "Banned:",
          columns,
          apply: (change) => addBan(change, sentence),
          notice: banNotice,
        });
      },
    );

  changeCommand(bans, "lift", "lift a ban; it stays in the history")
    .alias("unban")
    .argument("<target>", "a ban's number, or a Steam ID or address for all of its active bans")
    .argument("[reason...]")
    .action((target: string, reason: string[], options: ChangeOptions) =>
      runChange(options, {
        done: "Lifted:",
        columns,
        apply: (change) => liftBans(change, target, reason.join(" ")),
        notice: liftNotice,
      }),
    );
}
