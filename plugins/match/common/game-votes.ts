// Votes on the game's own screen come from an extension. List "BuiltinVotes" as optional in `plugin({ … })`.
import { FeatureStatus, FeatureType, GetFeatureStatus } from "typepawn/sourcemod";
import { BuiltinVote_IsVoteInProgress, IsClientInBuiltinVotePool } from "typepawn/sourcemod/builtinvotes";
import type { Player } from "typepawn/std";

export function isGameVoteRunning(): boolean {
  const status = GetFeatureStatus(FeatureType.FeatureType_Native, "BuiltinVote_IsVoteInProgress");
  return status === FeatureStatus.FeatureStatus_Available && BuiltinVote_IsVoteInProgress();
}

/** Ask only while `isGameVoteRunning`. */
export function isInGameVote(player: Player): boolean {
  return player.inGame && IsClientInBuiltinVotePool(player.index);
}
