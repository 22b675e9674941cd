// What has been found out about each player since they connected.
import { type Player, PlayerState } from "typepawn/std";
import type { History, Sanction } from "../../common/standing";

/** What only the first answer tells. */
export interface Background {
  /** Whom the database was asked about. Before Steam's confirmation, that is only who the client claims to be. */
  account: number;
  history: History;
  addressMatches: Sanction[];
}

export class Visit {
  background: Background | undefined = undefined;
  /** As the other plugins get it. Empty until the server's own file has been looked at. */
  standing = "";
  /** Whether they have been told of a block. */
  hasBlocks = false;
  /** Whether they have been told that the player is checked, and has no block. */
  isSettled = false;
  /** Whether the database has found the player clean. A ban that comes later removes them, but is no refused join. */
  isAdmitted = false;
}

const visits = new PlayerState(() => new Visit());

export function visitOf(player: Player): Visit {
  return visits.get(player);
}

/** Whether the database has answered for the player's confirmed Steam ID. */
export function isChecked(player: Player): boolean {
  const { account } = player;
  return account !== 0 && visitOf(player).background?.account === account;
}

export function needsChecks(player: Player): boolean {
  // Only on a LAN is a player authorised without an account.
  return player.connected && !player.isBot && (player.account !== 0 || !player.authorized);
}
