// What it does when someone says that they are ready, or not.
import { listen, type Player, type Subscription } from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../common/game-votes";
import { humansOn, isPlaying } from "../common/teams";
import { battleCry } from "./battle-cry";
import { cancelCountdown, onlyAdminsCanCancel, startCountdownIfReady } from "./countdown";
import { isMarked, mark, unmark } from "./marks";
import { Mode, readyUp } from "./phase";
import { noteSeen } from "./presence";
import { rules } from "./rules";
import { autoReadyAfter, secret } from "./settings";
import { playMarkSound } from "./sounds";

export function hasSay(player: Player): boolean {
  return rules().spectatorsHaveSay || isPlaying(player);
}

export function declareReady(player: Player): void {
  if (!hasSay(player)) return;
  noteSeen(player);
  if (mark(player)) playMarkSound(player);
  if (secret.bool) battleCry(player);
  startCountdownIfReady();
}

function withdraw(player: Player): void {
  noteSeen(player);
  if (unmark(player)) playMarkSound(player);
  if (readyUp.mode !== Mode.OnePerTeam || !isPlaying(player)) return;
  for (const teammate of humansOn(player.team)) unmark(teammate);
}

export function declareUnready(player: Player): void {
  if (autoReadyAfter.value > 0) return;
  const isAdmin = player.can("ban", "sm_ban");
  if (onlyAdminsCanCancel()) {
    if (isAdmin) cancelCountdown(player, "Admin aborted");
    return;
  }
  if (hasSay(player)) withdraw(player);
  else if (!isAdmin) return;
  cancelCountdown(player, "Player marked unready");
}

export function toggleReady(player: Player): void {
  if (isMarked(player)) declareUnready(player);
  else declareReady(player);
}

/** F1 and F2 send `Vote Yes` and `Vote No`. */
export function listenToVoteKeys(): Subscription {
  return listen("vote", ({ player }, args) => {
    if (player === undefined || !player.inGame || (isGameVoteRunning() && isInGameVote(player))) return "allow";
    const answer = args.at(0)?.toLowerCase();
    if (answer === "yes") declareReady(player);
    else if (answer === "no") declareUnready(player);
    return "allow";
  });
}
