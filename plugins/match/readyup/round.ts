// What rounds, maps and the plugin itself do to ready-up as they come and go.
import { OnLibraryRemoved, OnMapEnd } from "typepawn/sourcemod";
import { beforeEvent, onPluginStop } from "typepawn/std";
import { sampleInput } from "./activity";
import { beginAutoStart } from "./auto-start";
import { switchCheatsOn } from "./cheats";
import { holdDirector, releaseDirector } from "./director";
import { clearFooter } from "./footer";
import { OnReadyUpInitiate, OnReadyUpInitiatePre } from "./forwards";
import { endReadyUp } from "./live";
import { unmarkEveryone } from "./marks";
import { openPanel, refreshPanel } from "./panel/panel";
import { duringReadyUp, enterReadyUp, inReadyUp, Mode, readyUp, readyUpTimer } from "./phase";
import { forgetPresence } from "./presence";
import { listenToVoteKeys } from "./readiness";
import { rules } from "./rules";
import { enabled } from "./settings";
import { holdSurvivors } from "./survivors";

const heartbeat = readyUpTimer();

function eachSecond(): void {
  readyUp.secondsPassed++;
  sampleInput();
  refreshPanel();
}

function beginReadyUp(mode: Mode): void {
  OnReadyUpInitiatePre();
  unmarkEveryone();
  enterReadyUp(mode);
  if (rules().footerGivesIndex) clearFooter();
  forgetPresence();
  switchCheatsOn();
  holdDirector();
  holdSurvivors();
  duringReadyUp(listenToVoteKeys());
  heartbeat.every(1, eachSecond);
  if (mode === Mode.Automatic) beginAutoStart();
  openPanel();
  OnReadyUpInitiate();
}

// Before the event, so that other plugins' handlers already find ready-up.
beforeEvent("round_start", () => {
  const mode: Mode = enabled.value;
  if (mode !== Mode.Off) beginReadyUp(mode);
  else if (!rules().canBeDisabled) beginReadyUp(Mode.EachPlayer);
  else if (inReadyUp()) endReadyUp();
  return "allow";
});

OnMapEnd(() => {
  if (inReadyUp()) endReadyUp();
});

function abandonReadyUp(): void {
  if (!inReadyUp()) return;
  endReadyUp();
  releaseDirector();
}

onPluginStop(abandonReadyUp);

// This plugin is stopped next, and by then the director is out of reach.
OnLibraryRemoved((name) => {
  if (name === "left4dhooks") abandonReadyUp();
});
