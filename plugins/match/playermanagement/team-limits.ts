// The game caps the two team sizes, and classic rules lift the caps.
import { ConVarBounds } from "typepawn/sourcemod";
import { type Cvar, onPluginResume, onPluginStop, requireCvar } from "typepawn/std";
import { ruleSet } from "../common/rules";
import { rules } from "./rules";

const limits = [requireCvar("survivor_limit"), requireCvar("z_max_player_zombies")];
const liftedCaps = new Map<Cvar, float>();

function liftCaps(): void {
  for (const cvar of limits) {
    const cap = { value: 0.0 };
    if (cvar.handle.GetBounds(ConVarBounds.ConVarBound_Upper, cap)) liftedCaps.set(cvar, cap.value);
    cvar.handle.SetBounds(ConVarBounds.ConVarBound_Upper, false);
  }
}

function restoreCaps(): void {
  for (const [cvar, cap] of liftedCaps) cvar.handle.SetBounds(ConVarBounds.ConVarBound_Upper, true, cap);
  liftedCaps.clear();
}

function followRules(): void {
  if (rules().unboundedTeams) liftCaps();
  else restoreCaps();
}

followRules();
ruleSet.onChange(followRules);
onPluginStop(restoreCaps);
onPluginResume(followRules);
