import { onEvent, type Player, PlayerState, Timer } from "typepawn/std";
import { isPlayingTeam, Team } from "../common/teams";
import { cancelCountdown } from "./countdown";
import { unmark } from "./marks";
import { inReadyUp } from "./phase";
import { noteSeen } from "./presence";
import { rules } from "./rules";

/** Long enough for a spectator who spectates again to have passed through the infected team. */
const SETTLING_SECONDS = 0.1;

const verdicts = new PlayerState(() => new Timer());

function judgeAtOnce(player: Player, from: Team, to: Team): void {
  if (!isPlayingTeam(from) && !isPlayingTeam(to)) return;
  cancelCountdown(player, to === Team.None ? "Player disconnected" : "Player switched team");
}

/** Only people count. They lose their mark, and cancel if they end up elsewhere, unless they only came to watch. */
function judgeOnceSettled(player: Player, from: Team, to: Team): void {
  if (player.isBot) return;
  unmark(player);
  const verdict = verdicts.get(player);
  if (to === Team.None && from !== Team.Spectators) cancelCountdown(player, "Player disconnected");
  else if (!verdict.running) {
    verdict.after(SETTLING_SECONDS, () => {
      const cameToWatch = from === Team.None && player.team === Team.Spectators;
      if (player.inGame && player.team !== from && !cameToWatch) cancelCountdown(player, "Player switched team");
    });
  }
}

onEvent("player_team", (event) => {
  const player = inReadyUp() ? event.player() : undefined;
  if (player === undefined) return;
  noteSeen(player);
  const judge = rules().teamChanges === "strict" ? judgeAtOnce : judgeOnceSettled;
  judge(player, event.int("oldteam"), event.int("team"));
});
