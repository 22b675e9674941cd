import { Argument, Option, type Command } from "commander";
import { blockNotice, liftNotice } from "../live/notices.ts";
import { requireSteam2 } from "../network/identity.ts";
import { parseTerm } from "../network/lengths.ts";
import { addBlock, liftBlocks, type BlockKind } from "../network/punish.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { addPunishmentLists } from "./owner/lists.ts";
import { blockColumns as columns, lengthHelp } from "./owner/views.ts";

function liftCommand(comms: Command, name: string, description: string, kind: BlockKind): Command {
  return changeCommand(comms, name, description)
    .argument("<target>", "a block's number, or a Steam ID for all of its active blocks")
    .argument("[reason...]")
    .action((target: string, reason: string[], options: ChangeOptions & { only?: BlockKind }) =>
      runChange(options, {
        done: "Lifted:",
        columns,
        apply: (change) => liftBlocks(change, target, options.only ?? kind, reason.join(" ")),
        notice: liftNotice,
      }),
    );
}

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
        const sentence = { steamId: requireSteam2(id), ...parseTerm([length, ...reason]), name: options.name ?? "" };
        return runChange(options, {
          done: "Blocked:",
          columns,
          apply: (change) => addBlock(change, kind, sentence),
          notice: blockNotice,
        });
      },
    );

  liftCommand(comms, "lift", "lift a block; it stays in the history", "silence")
    .aliases(["unblock", "unsilence"])
    .addOption(new Option("--only <kind>", "leave the other kind in force").choices(["mute", "gag"]));
  liftCommand(comms, "unmute", "lift a mute only", "mute");
  liftCommand(comms, "ungag", "lift a gag only", "gag");
}
