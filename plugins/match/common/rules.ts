import { choiceCvar, type CvarOptions, findCvar, type IntCvar, intCvar } from "typepawn/std";

export type RuleSet = "classic" | "competitive";

/** One thing for each rule set. */
export interface ByRules<T> {
  readonly classic: T;
  readonly competitive: T;
}

/** Whichever match plugin loads first creates it, and the others share it. */
export const ruleSet = choiceCvar<RuleSet>("l4d_ready_rules", ["classic", "competitive"], {
  description: "Whose rules the match plugins follow: classic (l4d2readyup) or competitive (L4D2-Competitive-Rework)",
});

export function underCurrentRules<T>(table: ByRules<T>): T {
  return ruleSet.value === "classic" ? table.classic : table.competitive;
}

/** A cvar with a default for each rule set. When the rules change, it follows them unless it holds another value. */
export function ruledCvar(name: string, defaults: ByRules<number>, options: CvarOptions): IntCvar {
  const isNew = findCvar(name) === undefined;
  const cvar = intCvar(name, defaults.classic, options);
  let standard = underCurrentRules(defaults);
  if (isNew) cvar.value = standard;
  ruleSet.onChange(() => {
    const untouched = cvar.value === standard;
    standard = underCurrentRules(defaults);
    if (untouched) cvar.value = standard;
  });
  return cvar;
}
