import { after, nextFrame, onEvent, type Player, PlayerSet } from "typepawn/std";
import { isPlayingTeam, Team } from "../common/teams";
import { cancelCountdown } from "./countdown";
import { unmark } from "./marks";
import { inReadyUp } from "./phase";
import { noteSeen } from "./presence";
import { rules } from "./rules";

/** A spectator who spectates again is on the infected team for this long, so the verdict waits one frame more. */
const SETTLING_SECONDS = 0.1;

const unsettled = new PlayerSet();

function judgeAtOnce(player: Player, from: Team, to: Team): void {
  if (!isPlayingTeam(from) && !isPlayingTeam(to)) return;
  cancelCountdown(player, to === Team.None ? "Player disconnected" : "Player switched team");
}

function cancelIfMoved(player: Player, from: Team): void {
  unsettled.delete(player);
  const cameToWatch = from === Team.None && player.team === Team.Spectators;
  if (player.inGame && player.team !== from && !cameToWatch) cancelCountdown(player, "Player switched team");
}

/** Only people count. They lose their mark, and cancel if they end up elsewhere, unless they only came to watch. */
function judgeOnceSettled(player: Player, from: Team, to: Team): void {
  if (player.isBot) return;
  unmark(player);
  if (to === Team.None && from !== Team.Spectators) cancelCountdown(player, "Player disconnected");
  else if (!unsettled.has(player)) {
    unsettled.add(player);
    after(SETTLING_SECONDS, () => nextFrame(() => cancelIfMoved(player, from)));
  }
}

onEvent("player_team", (event) => {
  const player = inReadyUp() ? event.player() : undefined;
  if (player === undefined) return;
  noteSeen(player);
  const judge = rules().teamChanges === "strict" ? judgeAtOnce : judgeOnceSettled;
  judge(player, event.int("oldteam"), event.int("team"));
});
