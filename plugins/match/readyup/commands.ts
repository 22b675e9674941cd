import { adminCommand, type Player, playerCommand } from "typepawn/std";
import { Team } from "../common/teams";
import { battleCry } from "./battle-cry";
import { forceCountdown } from "./countdown";
import { setPanelHidden } from "./panel/panel";
import { inReadyUp, Mode, readyUp } from "./phase";
import { announce, phrases, tagged } from "./phrases";
import { declareReady, declareUnready, hasSay, toggleReady } from "./readiness";
import { rules } from "./rules";
import { warpToStart } from "./survivors";

/** Pause has commands of the same names, so these keep silent outside ready-up. */
function readyUpCommand(names: string[], description: string, run: (player: Player) => void): void {
  playerCommand(names[0], { description, aliases: names.slice(1) }, (player) => {
    if (inReadyUp()) run(player);
  });
}

readyUpCommand(["sm_ready", "sm_r"], "Marks you as ready for the round", declareReady);
readyUpCommand(["sm_unready", "sm_nr"], "Marks you as not ready, and cancels the countdown", declareUnready);
readyUpCommand(["sm_toggleready"], "Flips whether you are ready for the round", toggleReady);

readyUpCommand(["sm_hide"], "Hides the ready-up panel", (player) => {
  setPanelHidden(player, true);
  player.tell(tagged(phrases.panelHidden()));
});

readyUpCommand(["sm_show"], "Shows the ready-up panel again", (player) => {
  setPanelHidden(player, false);
  player.tell(tagged(phrases.panelShown()));
});

readyUpCommand(["sm_return"], "Takes a stuck survivor back to the start, during ready-up", (player) => {
  if (player.team === Team.Survivors) warpToStart(player);
});

readyUpCommand(["sm_bonesaw"], "Marks you as ready, with feeling", (player) => {
  if (!hasSay(player)) return;
  battleCry(player);
  declareReady(player);
});

adminCommand(
  "sm_forcestart",
  { flag: "ban", aliases: ["sm_fs"], description: "Starts the countdown, ready or not" },
  (caller) => {
    if (!inReadyUp()) caller.reply(tagged(phrases.notInReadyUp()));
    else if (readyUp.mode === Mode.Automatic) caller.reply(tagged(phrases.startsByItself()));
    else if (rules().forcingIsForAdmins && !caller.can("ban", "sm_ban")) caller.reply(tagged(phrases.needsBanAccess()));
    else {
      announce(phrases.forcedBy(caller.name));
      forceCountdown();
    }
  },
);
