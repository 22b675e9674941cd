// The ways in which ready-up ends.
import { GameRules_GetProp, GameRules_SetProp, PropType, SetEntProp } from "typepawn/sourcemod";
import { hintAll } from "typepawn/std";
import { survivors } from "../common/teams";
import { restoreCheats } from "./cheats";
import { releaseDirector } from "./director";
import { clearFooter } from "./footer";
import { OnRoundIsLive, OnRoundIsLivePre } from "./forwards";
import { hasGameRule } from "./game-rules";
import { closePanel } from "./panel/panel";
import { leaveReadyUp } from "./phase";
import { phrases } from "./phrases";
import { playLiveSound } from "./sounds";
import { applyFreeze } from "./survivors";

const DISTANCES = "m_iVersusDistancePerSurvivor";
const SURVIVORS_PER_TEAM = 4;

function clearDistancePoints(): void {
  if (!hasGameRule(DISTANCES) || !hasGameRule("m_bAreTeamsFlipped")) return;
  const first = SURVIVORS_PER_TEAM * GameRules_GetProp("m_bAreTeamsFlipped");
  for (let i = 0; i < SURVIVORS_PER_TEAM; i++) GameRules_SetProp(DISTANCES, 0, 4, first + i);
}

/** The game pays drowning damage back as health, even what god mode never took. */
function forgetDrowning(): void {
  for (const { index } of survivors()) {
    SetEntProp(index, PropType.Prop_Data, "m_idrowndmg", 0);
    SetEntProp(index, PropType.Prop_Data, "m_idrownrestored", 0);
  }
}

/** Ends ready-up with no word to players or other plugins. The director's timers stay as they are. */
export function endReadyUp(): void {
  leaveReadyUp();
  restoreCheats();
  applyFreeze();
  clearFooter();
  closePanel();
}

export function goLive(): void {
  hintAll(phrases.roundLive());
  OnRoundIsLivePre();
  endReadyUp();
  releaseDirector();
  clearDistancePoints();
  forgetDrowning();
  OnRoundIsLive();
  playLiveSound();
}
