import { basename, join } from "node:path";
import { isDisabled, pluginsPath } from "../game/folder.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { pluginName } from "./belonging.ts";
import { carryOut } from "./carry-out.ts";
import { fileContent, type Content } from "./content.ts";
import { backupFolder, currentJournal } from "./journal.ts";
import { keptOriginals } from "./originals.ts";
import { placesAmong } from "./placing.ts";
import { isPlugin, type Plan, type Step } from "./plan.ts";
import { preflight } from "./preflight.ts";
import { isConfig, isNamed, releaseFiles, withoutFilesOf } from "./release.ts";
import { eachFile } from "./transfer.ts";

async function stepFor(survey: Survey, path: string, content: Content): Promise<Step> {
  const found = await survey.entry(path);
  const isSame = found?.size === content.size && (await survey.hashOf(path)) === content.hash;
  const action = found?.kind !== "file" ? "add" : isSame ? "unchanged" : isConfig(path) ? "keep" : "replace";
  return { path, action, content, found };
}

/** Changes nothing. Throws if the install could not finish, or would stop a plugin from working. */
export async function planInstall(tree: string, site: Site, plugins: string[]): Promise<Plan> {
  const survey = new Survey(site);
  const kept = plugins.length === 0 ? await keptOriginals(survey) : [];
  const offered = releaseFiles(tree, plugins);
  const left = offered.filter((file) => isPlugin(file) && isNamed(file, kept));
  const files = withoutFilesOf(tree, offered, left);
  const placesOf = placesAmong(await survey.filesUnder(pluginsPath));
  const notes = left
    .map(pluginName)
    .map((name) => `Your ${name} stays, since ours is stricter with players. To replace it, install ${name} by name.`);
  const wanted = files.flatMap((file) => {
    const paths = isPlugin(file) ? placesOf(file, isNamed(file, plugins)) : [file];
    if (paths.some(isDisabled) && !isDisabled(file))
      notes.push(`${basename(file, ".smx")} stays switched off. To switch it on, install it by name.`);
    return paths.map((path) => ({ path, content: fileContent(join(tree, file)) }));
  });
  wanted.sort((a, b) => Number(isPlugin(a.path)) - Number(isPlugin(b.path)));
  const steps = await eachFile(
    wanted,
    ({ content }) => content.size,
    ({ path, content }) => stepFor(survey, path, content),
  );
  notes.push(...(await preflight(survey, steps, { needsVersion: true })));
  return { steps, notes, journal: await currentJournal(survey) };
}

/** `backup` is absent when nothing was replaced. */
export async function install(tree: string, site: Site, plugins: string[]): Promise<Plan & { backup?: string }> {
  const plan = await planInstall(tree, site, plugins);
  const journal = await carryOut(site, plan);
  const hasReplaced = journal?.files.some(({ before, byPlugin }) => before && !byPlugin);
  return { ...plan, backup: journal && hasReplaced ? `${site.label}/${backupFolder(journal)}` : undefined };
}
