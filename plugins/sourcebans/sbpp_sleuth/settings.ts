import { AutoExecConfig } from "typepawn/sourcemod";
import { boolCvar, intCvar, textCvar } from "typepawn/std";

export enum Response {
  Nothing = 0,
  SameLength = 1,
  FixedLength = 2,
  DoubleLength = 3,
  TellAdmins = 4,
  Kick = 5,
}

export const DEFAULT_PREFIX = "sb";

export const response = intCvar("sm_sleuth_actions", Response.TellAdmins, {
  description:
    "0 does nothing, 1 bans as long, 2 bans for sm_sleuth_duration, 3 bans twice as long, 4 tells admins, 5 kicks",
  // SourceMod reads a word such as "off" as 0, and raises it to the minimum.
  min: 0,
  max: 5,
});
export const fixedMinutes = intCvar("sm_sleuth_duration", 0, {
  description: "Minutes for action 2; 0 is permanent",
  min: 0,
});
export const prefix = textCvar("sm_sleuth_prefix", DEFAULT_PREFIX, {
  description: "The prefix of the bans table to search; sb stands for the one in sourcebans.cfg",
});
export const bansAllowed = intCvar("sm_sleuth_bansallowed", 0, {
  description: "Acts when more bans than this have the address",
  min: 0,
  max: 99,
});
export const permanentOnly = boolCvar("sm_sleuth_bantype", false, { description: "1 counts permanent bans only" });
export const adminsBypass = boolCvar("sm_sleuth_adminbypass", false, {
  description: "1 skips those with access to sleuth_admin",
});
export const excludeOld = boolCvar("sm_sleuth_excludeold", false, {
  description: "1 ignores permanent bans older than sm_sleuth_excludetime",
});
export const oldSeconds = intCvar("sm_sleuth_excludetime", 31536000, {
  description: "The age in seconds at which a permanent ban is old",
  min: 1,
});

AutoExecConfig(true, "Sm_SourceSleuth");
