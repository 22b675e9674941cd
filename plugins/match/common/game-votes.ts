// Votes on the game's own screen come from an extension. List "BuiltinVotes" as optional in `plugin({ … })`.
import {
  BuiltinVote_IsVoteInProgress,
  BUILTINVOTES_ALL_TEAMS,
  Game_GetVoteTeam,
  Game_IsVoteInProgress,
  IsClientInBuiltinVotePool,
} from "typepawn/sourcemod/builtinvotes";
import { hasNative, type Player } from "typepawn/std";

/** Whether a plugin or the game has a vote on that screen. */
export function isGameVoteRunning(): boolean {
  return hasNative("BuiltinVote_IsVoteInProgress") && (BuiltinVote_IsVoteInProgress() || Game_IsVoteInProgress());
}

/** Ask only while `isGameVoteRunning`. */
export function isInGameVote(player: Player): boolean {
  if (!player.inGame) return false;
  if (BuiltinVote_IsVoteInProgress()) return IsClientInBuiltinVotePool(player.index);
  const team = Game_GetVoteTeam();
  return team === BUILTINVOTES_ALL_TEAMS || team === player.team;
}
