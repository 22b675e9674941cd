// A client moves its camera in a pause only if it believes that sv_noclipduringpause is on.
import { humans, onEvent, type Player, PlayerSet, requireCvar, type Subscription } from "typepawn/std";
import { Team } from "../common/teams";

const noclipDuringPause = requireCvar("sv_noclipduringpause");
const freed = new PlayerSet();

export function setCamera(player: Player, team: Team): void {
  if (team === Team.Spectators) {
    freed.add(player);
    noclipDuringPause.showTo(player, "1");
  } else if (freed.delete(player)) noclipDuringPause.showTo(player, "0");
}

/** Lets spectators fly about, those who become one during the pause too. */
export function freeCameras(): Subscription {
  for (const player of humans()) setCamera(player, player.team);
  const teamChanges = onEvent("player_team", (event) => {
    const player = event.player();
    if (player !== undefined) setCamera(player, event.int("team"));
  });
  return {
    stop: () => {
      teamChanges.stop();
      for (const player of humans()) setCamera(player, Team.None);
    },
  };
}
