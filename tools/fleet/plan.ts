// How a server differs from what it should hold.
import pLimit from "p-limit";
import { pluginsPath } from "../game/folder.ts";
import { currentJournal } from "../install/journal.ts";
import { placesAmong } from "../install/placing.ts";
import { changesOf, isPlugin, type Plan, type Step } from "../install/plan.ts";
import { preflight } from "../install/preflight.ts";
import { eachFile, largeBytes } from "../install/transfer.ts";
import type { Entry } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";
import { ownedOn, ownedStep, type Owned } from "./owned.ts";
import type { Stamps } from "./stamps.ts";
import { isDefaultConfig, type Tree } from "./tree/wanted.ts";

export interface Comparison extends Plan {
  /** With each plugin at the place where this server keeps it. */
  tree: Tree;
  owned: Owned;
}

const isBuiltPlugin = (path: string, tree: Tree): boolean => isPlugin(path) && tree.has(path) && !tree.get(path)!.layer;

async function placed(survey: Survey, tree: Tree): Promise<Tree> {
  const plugins = [...tree].filter(([path]) => isBuiltPlugin(path, tree));
  if (plugins.length === 0) return tree;
  const [placesOf, result] = [placesAmong(await survey.filesUnder(pluginsPath)), new Map(tree)];
  for (const [path, wanted] of plugins) {
    result.delete(path);
    for (const place of placesOf(path, true)) if (!tree.get(place)?.layer) result.set(place, wanted);
  }
  return result;
}

function actionFor(path: string, tree: Tree, owned: Owned, found?: Entry, hash?: string): Step["action"] {
  const wanted = tree.get(path);
  if (found?.kind !== "file") return wanted ? "add" : "unchanged";
  if (!wanted) return owned.get(path)!.includes(hash!) ? "remove" : "keep";
  if (hash === wanted.content.hash) return "unchanged";
  return isDefaultConfig(path, wanted) ? "keep" : "replace";
}

/** On Windows, a name that a layer now writes in other letter case is the same file, and must not be removed. */
async function withoutAliases(survey: Survey, steps: Step[]): Promise<Step[]> {
  if (changesOf(steps).length === 0) return steps;
  const [wanted, aliases] = [new Map<string, string>(), new Set<Step>()];
  for (const { path } of steps.filter(({ content, found }) => content && found)) {
    const spelling = await survey.spelling(path);
    if (wanted.has(spelling)) throw new Error(`${wanted.get(spelling)} and ${path} are one file there: keep only one`);
    wanted.set(spelling, path);
  }
  for (const step of steps) if (!step.content && wanted.has(await survey.spelling(step.path))) aliases.add(step);
  return steps.filter((step) => !aliases.has(step));
}

async function differences(survey: Survey, stamps: Stamps, wanted: Tree, thoroughly: boolean): Promise<Comparison> {
  const [journal, tree] = await Promise.all([currentJournal(survey), placed(survey, wanted)]);
  const owned = await ownedOn(survey, journal);
  const paths = [...new Set([...tree.keys(), ...owned.keys()])].sort();
  const entries = await survey.entries(paths);
  const hashes = new Map<string, string>();
  const unread: [string, Entry][] = [];
  for (const [index, path] of paths.entries()) {
    const found = entries[index];
    if (found?.kind !== "file" || found.size !== (tree.get(path)?.content.size ?? found.size)) continue;
    const known = thoroughly && found.size <= largeBytes ? undefined : stamps.recall(path, found);
    if (known) hashes.set(path, known);
    else unread.push([path, found]);
  }
  await eachFile(
    unread,
    ([, { size }]) => size,
    async ([path, found]) => hashes.set(path, await stamps.read(path, found)),
  );
  stamps.save();
  const steps = paths.map((path, index): Step => {
    const found = entries[index];
    return {
      path,
      action: actionFor(path, tree, owned, found, hashes.get(path)),
      content: tree.get(path)?.content,
      found,
    };
  });
  return { steps: await withoutAliases(survey, steps), notes: [], journal, tree, owned };
}

/** A local folder is read without waiting, so several at once would only keep more in memory, which costs time. */
const inTurn = pLimit(1);

/** Reads only the files that a listing cannot vouch for; `thoroughly`, all but the large ones. */
export function compare(
  survey: Survey,
  stamps: Stamps,
  wanted: Tree,
  { thoroughly = false } = {},
): Promise<Comparison> {
  const work = (): Promise<Comparison> => differences(survey, stamps, wanted, thoroughly);
  return survey.site.localFolder ? inTurn(work) : work();
}

export const isInterrupted = ({ journal }: Plan): boolean => journal?.state === "started";

export const hasWork = (plan: Plan): boolean => isInterrupted(plan) || changesOf(plan.steps).length > 0;

/** Changes nothing. Throws where an install would. */
export async function planServer(survey: Survey, stamps: Stamps, wanted: Tree): Promise<Comparison> {
  const found = await compare(survey, stamps, wanted);
  if (!hasWork(found)) return found;
  const steps = [...found.steps, await ownedStep(survey, found.owned, found.steps)];
  const needsVersion = changesOf(steps).some(({ path }) => isBuiltPlugin(path, found.tree));
  return { ...found, steps, notes: await preflight(survey, steps, { needsVersion }) };
}
