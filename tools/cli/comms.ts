import { Argument, Option, type Command } from "commander";
import { blockNotice, liftNotice } from "../live/notices.ts";
import { requireSteam2 } from "../network/identity.ts";
import { addBlock, liftBlocks, type BlockKind } from "../network/punish.ts";
import { parseLength } from "../network/time.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { addPunishmentLists } from "./owner/lists.ts";
import { blockColumns as columns, lengthHelp } from "./owner/views.ts";

export function registerComms(program: Command): void {
  const comms = program.command("comms").description("list, search, add and lift mutes and gags");
  addPunishmentLists(comms, "comms", columns);

  changeCommand(comms, "add", "block a player's voice or chat, at once if online")
    .addArgument(new Argument("<kind>", "voice, chat or both").choices(["mute", "gag", "silence"]))
    .argument("<steam-id>", "in any spelling")
    .argument("<length>", lengthHelp)
    .argument("[reason...]")
    .option("--name <name>", "the player's name")
    .action(
      (kind: BlockKind, id: string, length: string, reason: string[], options: ChangeOptions & { name?: string }) => {
        const sentence = {
          steamId: requireSteam2(id),
          name: options.name ?? "",
          seconds: parseLength(length),
          reason: reason.join(" "),
        };
        return runChange(options, {
          done: "Blocked:",
          columns,
          apply: (change) => addBlock(change, kind, sentence),
          notice: blockNotice,
        });
      },
    );

  changeCommand(comms, "lift", "lift a block; it stays in the history")
    .argument("<target>", "a block's number, or a Steam ID for all of its active blocks")
    .argument("[reason...]")
    .addOption(new Option("--only <kind>", "leave the other kind in force").choices(["mute", "gag"]))
    .action((target: string, reason: string[], options: ChangeOptions & { only?: BlockKind }) =>
      runChange(options, {
        done: "Lifted:",
        columns,
        apply: (change) => liftBlocks(change, target, options.only ?? "silence", reason.join(" ")),
        notice: liftNotice,
      }),
    );
}
