import { type ByRules, underCurrentRules } from "../common/rules";

/** Everything on which the two rule sets differ. */
export interface Rules {
  readonly tankMaySpectate: boolean;
  readonly spectatingKillsGhosts: boolean;
  /** When the bots are counted, besides on a change of `survivor_limit`. */
  readonly fixesBots: "afterDisconnect" | "atGameplayStart";
  /** Whether `survivor_limit` and `z_max_player_zombies` may go past the game's bounds. */
  readonly unboundedTeams: boolean;
}

const table: ByRules<Rules> = {
  classic: { tankMaySpectate: true, spectatingKillsGhosts: true, fixesBots: "afterDisconnect", unboundedTeams: true },
  competitive: {
    tankMaySpectate: false,
    spectatingKillsGhosts: false,
    fixesBots: "atGameplayStart",
    unboundedTeams: false,
  },
};

export function rules(): Rules {
  return underCurrentRules(table);
}
