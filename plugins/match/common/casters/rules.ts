import { type ByRules, underCurrentRules } from "../rules";

/** Everything on which the two rule sets differ. */
export interface Rules {
  /** Whether anyone may use `sm_cast` until an ID is put on the whitelist. */
  readonly openUntilWhitelisted: boolean;
  readonly castersMustSpectate: boolean;
  /** Whether admins in game, and not only the console, may add to the whitelist and reset the casters. */
  readonly adminsManageLists: boolean;
  /** Whether a caster who steps down is reconnected even if the server lets everyone keep their addons. */
  readonly alwaysReconnects: boolean;
}

const table: ByRules<Rules> = {
  classic: {
    openUntilWhitelisted: false,
    castersMustSpectate: false,
    adminsManageLists: false,
    alwaysReconnects: false,
  },
  competitive: {
    openUntilWhitelisted: true,
    castersMustSpectate: true,
    adminsManageLists: true,
    alwaysReconnects: true,
  },
};

export function rules(): Rules {
  return underCurrentRules(table);
}
