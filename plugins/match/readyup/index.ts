import { plugin } from "typepawn/sourcemod";
import "./commands";
import "./round";
import "./team-changes";

plugin({
  name: "Ready-up",
  description: "Holds each Left 4 Dead 2 round until the players are ready",
  version: "0.1.0",
  libraries: ["readyup"],
  optional: ["caster_system", "BuiltinVotes"],
  folder: "optional",
  heapKilobytes: 384,
  stackKilobytes: 48,
});

export {
  OnPlayerReady,
  OnPlayerUnready,
  OnReadyCountdownCancelled,
  OnReadyUpInitiate,
  OnReadyUpInitiatePre,
  OnRoundIsLive,
  OnRoundIsLivePre,
  OnRoundLiveCountdown,
  OnRoundLiveCountdownPre,
} from "./forwards";
export {
  AddReadyFooterLine,
  AddStringToReadyFooter,
  EditFooterStringAtIndex,
  FindIndexOfFooterString,
  GetFooterStringAtIndex,
  IsInReady,
  IsReady,
  ToggleReadyPanel,
} from "./natives";
