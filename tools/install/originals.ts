// Plugins that judge players otherwise than their originals do, and so replace those only when they are named.
import { basename } from "node:path";
import { pluginsPath } from "../game/folder.ts";
import type { Survey } from "../site/survey.ts";
import { pluginName, textsIn } from "./belonging.ts";
import { ourPhrases } from "./shared-phrases.ts";

const stricter = ["trustfactor.smx"];

/** The names of those of which the server has someone else's copy, switched on or off. */
export async function keptOriginals(survey: Survey): Promise<string[]> {
  const kept = new Set<string>();
  for (const path of await survey.filesUnder(pluginsPath)) {
    const file = basename(path).toLowerCase();
    const bytes = stricter.includes(file) ? await survey.read(path) : undefined;
    if (bytes && !textsIn(bytes).includes(ourPhrases)) kept.add(pluginName(file));
  }
  return [...kept];
}
