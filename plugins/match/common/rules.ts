import { choiceCvar, type CvarOptions, fileExists, type IntCvar, intCvar } from "typepawn/std";

export type RuleSet = "classic" | "competitive";

/** One thing for each rule set. */
export interface ByRules<T> {
  readonly classic: T;
  readonly competitive: T;
}

/**
 * Its plugins count on competitive rules, and its configs do not know our cvar. It is known by the config that all its
 * matches start with, since that loads some of ours before any plugin of its own.
 */
export const isCompetitiveRework = fileExists("cfg/generalfixes.cfg");

const defaultFirst: RuleSet[] = isCompetitiveRework ? ["competitive", "classic"] : ["classic", "competitive"];

/** Whichever match plugin loads first creates it, and the others share it. */
export const ruleSet = choiceCvar<RuleSet>("l4d_ready_rules", defaultFirst, {
  description: "Whose rules the match plugins follow: classic (l4d2readyup) or competitive (L4D2-Competitive-Rework)",
});

export function underCurrentRules<T>(table: ByRules<T>): T {
  return ruleSet.value === "classic" ? table.classic : table.competitive;
}

/** A cvar with a default for each rule set. When the rules change, it follows them unless it holds another value. */
export function ruledCvar(name: string, defaults: ByRules<number>, options: CvarOptions): IntCvar {
  let standard = underCurrentRules(defaults);
  const cvar = intCvar(name, standard, options);
  ruleSet.onChange(() => {
    const untouched = cvar.value === standard;
    standard = underCurrentRules(defaults);
    if (untouched) cvar.value = standard;
  });
  return cvar;
}
