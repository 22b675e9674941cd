import { plugin } from "typepawn/sourcemod";
import { tellAdmins } from "typepawn/std";
import { onStanding } from "../common/link";
import { tagged } from "../common/tag";
import { publishVersion } from "../common/version";
import "./lists";
import { SBPP_CheckerClientBanCheckPost } from "./natives";
import { phrases } from "./phrases";

plugin({
  name: "SourceBans++: Bans Checker",
  description: "Tells admins of a joining player's earlier bans and blocks",
  version: "0.1.0",
  libraries: ["sourcechecker++"],
  include: "sourcebanschecker",
  heapKilobytes: 192,
  stackKilobytes: 32,
});

publishVersion("sbchecker_version");

onStanding((player, { history }, first) => {
  if (!first) return;
  SBPP_CheckerClientBanCheckPost(player.index);
  const blocks = history.mutes + history.gags;
  if (history.bans + blocks === 0) return;
  tellAdmins(tagged(phrases.hasHistory(player.name, history.bans, blocks)), "generic", "sm_listsourcebans");
});

export * from "./natives";
