import path from "node:path";
import type { Extension } from "../../../lib/shim/index.ts";
import type { Start } from "../../../lib/shim/vitest.ts";
import { type Match, match, type MatchOptions, type MatchPlugin, shippedFiles } from "../../plugins/match/support.ts";
import { setting } from "../support/index.ts";

export const reworkRoot = () => setting("COMPETITIVE_REWORK", "a checkout of SirPlease/L4D2-Competitive-Rework");
const reworkFolder = (folder: string) => path.resolve(reworkRoot(), "addons/sourcemod", folder);

export const reworkPlugin = (name: string) => reworkFolder(`plugins/optional/${name}.smx`);

export const reworkFiles = () => ({
  "addons/sourcemod/translations": reworkFolder("translations"),
  "addons/sourcemod/gamedata/l4d2_si_ability.txt": reworkFolder("gamedata/l4d2_si_ability.txt"),
});

/** Their plugins do not make the cvar that the test match sets. */
const rulesCvar: Extension = { natives: {}, install: ({ cvars }) => void cvars.create("l4d_ready_rules", "classic") };

const replaced: MatchPlugin[] = ["caster_system", "readyup", "playermanagement"];

export function theirs(start: Start, options: MatchOptions = {}): Match {
  const plugins = replaced.map(reworkPlugin);
  const own = { plugins, copy: reworkFiles(), extensions: [rulesCvar], ignoreLeaksOf: replaced };
  return match(start, "competitive", [], { ...options, ...own });
}

export function ours(start: Start, options: MatchOptions = {}): Match {
  return match(start, "competitive", replaced, { ...options, copy: shippedFiles });
}
