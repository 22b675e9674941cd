import { join } from "node:path";
import { setting } from "../support/index.ts";

export const reworkSources = () =>
  join(setting("COMPETITIVE_REWORK", "a checkout of L4D2-Competitive-Rework"), "addons/sourcemod/scripting");

export const multiColors = () =>
  join(
    setting("MULTI_COLORS", "a checkout of Bara's Multi-Colors"),
    "addons/sourcemod/scripting/include/multicolors.inc",
  );

export const sourcemodPlugins = () => join(setting("SOURCEMOD_SOURCE", "a checkout of SourceMod 1.12"), "plugins");
