import { IsClientInGame, IsFakeClient } from "../clients";
import type { Handle, Ref } from "../interop";
import { VoteMenu } from "../menu-functions";
import { CheckVoteDelay, IsVoteInProgress } from "../menus";
import { DisplayTopMenu } from "../topmenu-functions";
import { TopMenuPosition } from "../topmenus";
import { clientsWhere } from "./audience";

/** Puts the vote to every human in the game. */
export function VoteMenuToAll(menu: Handle, time: number, flags = 0): boolean {
  const voters = clientsWhere((client) => IsClientInGame(client) && !IsFakeClient(client));
  return VoteMenu(menu, voters, voters.length, time, flags);
}

/** Splits the `param2` of MenuAction_VoteEnd. */
export function GetMenuVoteInfo(param2: number, winningVotes: Ref<number>, totalVotes: Ref<number>): void {
  totalVotes.value = param2 >> 16;
  winningVotes.value = param2 - (totalVotes.value << 16);
}

export function IsNewVoteAllowed(): boolean {
  return !IsVoteInProgress() && CheckVoteDelay() === 0;
}

/** Takes an admin back to the category that they were in. */
export function RedisplayAdminMenu(topmenu: Handle | null, client: number): boolean {
  return topmenu !== null && DisplayTopMenu(topmenu, client, TopMenuPosition.TopMenuPosition_LastCategory);
}
