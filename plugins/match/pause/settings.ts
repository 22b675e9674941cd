import { boolCvar, type IntCvar, intCvar } from "typepawn/std";
import { readyDelay } from "../common/countdown-cvars";
import { type ByRules, underCurrentRules } from "../common/rules";

export const pauseDelay = intCvar("sm_pausedelay", 0, {
  description: "Countdown steps before a player's pause begins, against tactical pauses",
  min: 0,
});
const unpauseDelay = intCvar("sm_unpausedelay", 3, {
  description: "Under competitive rules, countdown steps before a pause ends",
  min: 0,
});
export const readySounds = boolCvar("l4d_ready_sounds", true, {
  description: "Under classic rules, blip on each step before a pause ends and chuckle when it does",
});
export const onlyForce = boolCvar("sm_onlyforce", false, {
  description: "Only sm_forcepause and sm_forceunpause work",
});
export const initiatorMustReady = intCvar("sm_initiatorready", 0, {
  description: "Whoever paused must be ready too, as long as they are on a team",
  min: 0,
});
export const pauseLimit = intCvar("sm_pauselimit", 0, {
  description: "Pauses for each player until the plugin is reloaded; 0 is no limit",
  min: 0,
});

/** Everything on which the two rule sets differ. */
export interface Rules {
  readonly resumeSteps: IntCvar;
  readonly sounds: boolean;
  /** The console's pause is what an auto-pause plugin uses after a crash, when no admin may be there. */
  readonly teamsEndConsolePause: boolean;
  readonly playersCancelForcedResume: boolean;
  readonly newcomersSpectate: boolean;
  /** Whether a pause can begin between rounds, and lasts through the end of a round or map. */
  readonly outlastsRound: boolean;
}

const table: ByRules<Rules> = {
  classic: {
    resumeSteps: readyDelay,
    sounds: true,
    teamsEndConsolePause: false,
    playersCancelForcedResume: true,
    newcomersSpectate: true,
    outlastsRound: true,
  },
  competitive: {
    resumeSteps: unpauseDelay,
    sounds: false,
    teamsEndConsolePause: true,
    playersCancelForcedResume: false,
    newcomersSpectate: false,
    outlastsRound: false,
  },
};

export function rules(): Rules {
  return underCurrentRules(table);
}
