import { type ByRules, underCurrentRules } from "../common/rules";

/** Everything on which the two rule sets differ, but for the defaults of cvars. */
export interface Rules {
  /** Whether `l4d_ready_enabled 0` turns ready-up off. */
  readonly canBeDisabled: boolean;
  /** Whether spectators have a mark, and can cancel a countdown. */
  readonly spectatorsHaveSay: boolean;
  readonly waitsForCasters: boolean;
  /** Whether starting and cancelling a forced countdown takes access to `sm_ban`. */
  readonly forcingIsForAdmins: boolean;
  /** `strict`: any move into or out of a team cancels, and marks stay. `settled`: see team-changes.ts. */
  readonly teamChanges: "strict" | "settled";
  readonly exitWarpsEveryone: boolean;
  /** How deep an unfrozen survivor must be in water to be warped back. */
  readonly waterDepth: "feet" | "eyes";
  /** From live until the game starts the round by itself. Undefined follows `versus_force_start_time`. */
  readonly forceStartSeconds: number | undefined;
  readonly sounds: "blips" | "configured";
  readonly panel: "byReadiness" | "byTeam";
  /** Whether `AddStringToReadyFooter` returns an index, and each round start clears the footer. */
  readonly footerGivesIndex: boolean;
}

const table: ByRules<Rules> = {
  classic: {
    canBeDisabled: false,
    spectatorsHaveSay: true,
    waitsForCasters: true,
    forcingIsForAdmins: false,
    teamChanges: "strict",
    exitWarpsEveryone: true,
    waterDepth: "feet",
    forceStartSeconds: 60,
    sounds: "blips",
    panel: "byReadiness",
    footerGivesIndex: false,
  },
  competitive: {
    canBeDisabled: true,
    spectatorsHaveSay: false,
    waitsForCasters: false,
    forcingIsForAdmins: true,
    teamChanges: "settled",
    exitWarpsEveryone: false,
    waterDepth: "eyes",
    forceStartSeconds: undefined,
    sounds: "configured",
    panel: "byTeam",
    footerGivesIndex: true,
  },
};

export function rules(): Rules {
  return underCurrentRules(table);
}
