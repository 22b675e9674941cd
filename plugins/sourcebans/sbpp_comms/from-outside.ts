// Blocks that the web panel, or another plugin through basecomm, makes and lifts.
import { BaseComm_IsClientGagged, BaseComm_IsClientMuted } from "typepawn/sourcemod/basecomm";
import { BaseComm_OnClientGag, BaseComm_OnClientMute } from "typepawn/sourcemod/basecomm";
import { Caller, integer, onPlayerJoin, playerAt, playerByAccount, serverCommand, steamAccount } from "typepawn/std";
import { checkAgain } from "../common/link";
import { BlockType } from "../common/standing";
import { bothTypes, newBlock, SESSION } from "./block";
import { basecomm, enforce, isEnforced } from "./enforce";
import { TYPE_MUTE, TYPE_SILENCE } from "./forwards";
import { hold } from "./held";
import { carryOut } from "./impose";
import { measureOf, measures } from "./measures";
import { isBlocked, waive } from "./state";

serverCommand(
  "sc_fw_block",
  {
    description: "For the web panel: applies a block that it has stored",
    args: { type: integer({ min: TYPE_MUTE, max: TYPE_SILENCE }), seconds: integer(), steamid: steamAccount() },
  },
  (panel, { type, seconds, steamid }) => {
    const player = playerByAccount(steamid);
    if (player === undefined) return;
    const measure = measures.find(({ codes }) => codes.block === type)!;
    for (const each of measure.types) {
      if (!isBlocked(player, each)) hold(player, newBlock(each, panel, Math.max(seconds, SESSION), ""), true);
    }
    enforce(player);
    // The row has the reason and the issuer, and an admin cannot lift it before it has been seen.
    checkAgain(player);
  },
);

for (const type of bothTypes) {
  serverCommand(
    `sc_fw_un${measureOf(type).name}`,
    { description: "For the web panel: ends a block that it has lifted", args: { steamid: steamAccount() } },
    (_panel, { steamid }) => {
      const player = playerByAccount(steamid);
      if (player === undefined) return;
      waive(player, type);
      enforce(player);
      checkAgain(player);
    },
  );
}

function followBasecomm(client: number, type: BlockType, blocked: boolean): void {
  const player = playerAt(client);
  // basecomm also reports the changes that this plugin has just asked for.
  if (player === undefined || blocked === isEnforced(player, type)) return;
  if (!blocked) waive(player, type);
  else if (!isBlocked(player, type)) {
    const reason = `${type === BlockType.Mute ? "Muted" : "Gagged"} through basecomm`;
    carryOut({ admin: new Caller(), measure: measureOf(type), minutes: SESSION, reason }, player, true);
  }
  enforce(player);
}

BaseComm_OnClientMute((client, muted) => followBasecomm(client, BlockType.Mute, muted));
BaseComm_OnClientGag((client, gagged) => followBasecomm(client, BlockType.Gag, gagged));

onPlayerJoin((player) => {
  // After a late load, basecomm may have blocks from before.
  for (const type of bothTypes) {
    if (!basecomm.loaded || isBlocked(player, type)) continue;
    const blocked =
      type === BlockType.Mute ? BaseComm_IsClientMuted(player.index) : BaseComm_IsClientGagged(player.index);
    if (blocked) hold(player, newBlock(type, new Caller(), SESSION, ""));
  }
  enforce(player);
});
