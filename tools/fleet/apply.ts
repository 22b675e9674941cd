// An apply or a rollback on one server, with the reload that follows.
import { carryOut, type Run } from "../install/carry-out.ts";
import { holdOn, isHolder } from "../install/hold.ts";
import { isInForce, lastJournal, type Journal } from "../install/journal.ts";
import { changesOf } from "../install/plan.ts";
import { isRecord } from "../install/records.ts";
import { rollback, undoesSomething, undosOf, type Undo } from "../install/rollback.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import type { Server } from "./file/fleet.ts";
import { hasWork, type Comparison } from "./plan.ts";
import { hasRcon, needsReload, noteReloads, reloadServer, type Reload, type ReloadTime } from "./reload.ts";
import type { Stamps } from "./stamps.ts";

export interface Change {
  path: string;
  action: string;
}

export interface Done {
  changes: Change[];
  notes: string[];
  reload?: Reload;
}

export interface Terms {
  as?: string;
  reload: ReloadTime;
  /** Told of each file once it is done, with how many steps the server has. */
  onStep(server: Server, step: Change, total: number): void;
}

export const ofOwner = <T extends Change>(steps: T[]): T[] => steps.filter(({ path }) => !isRecord(path));

const bare = (steps: Change[]): Change[] => ofOwner(steps).map(({ path, action }) => ({ path, action }));

function runOn(site: Site, server: Server, terms: Terms, total: number): Required<Omit<Run, "as">> & Run {
  return {
    as: terms.as,
    onStart: async (paths) => (hasRcon(server) ? noteReloads(site, paths) : undefined),
    onStep: (step) => (isRecord(step.path) ? undefined : terms.onStep(server, step, total)),
  };
}

async function finish(survey: Survey, server: Server, terms: Terms, changes: Change[], notes: string[]): Promise<Done> {
  // With nothing to write, no lock has been looked at, and a reload could still spoil a match.
  const hold = changes.length === 0 && hasRcon(server) ? await holdOn(survey) : undefined;
  const isHeld = hold !== undefined && !isHolder(hold, terms.as);
  const reload = await reloadServer(survey, server, isHeld ? "never" : terms.reload);
  const isUntold = !hasRcon(server) && changes.some(({ path }) => needsReload(path));
  const untold = isUntold
    ? ["The plugins change at the next map. With address and rcon in the fleet file, they are reloaded for you."]
    : [];
  return { changes, notes: [...notes, ...untold], reload };
}

/** `applied` marks the journals of one apply. */
export async function applyTo(
  survey: Survey,
  server: Server,
  plan: Comparison,
  stamps: Stamps,
  terms: Terms & { applied: string },
): Promise<Done> {
  if (!hasWork(plan)) return finish(survey, server, terms, [], []);
  const { site } = survey;
  const changes = ofOwner(changesOf(plan.steps));
  const run = runOn(site, server, terms, changes.length + changes.filter(({ found }) => found).length);
  const onStep: Run["onStep"] = (step, stamp) => {
    stamps.wrote(step.path, stamp, plan.tree.get(step.path)?.content.hash);
    run.onStep(step);
  };
  try {
    await carryOut(site, plan, { ...run, onStep, applied: terms.applied });
  } finally {
    stamps.save();
  }
  return finish(new Survey(site), server, terms, bare(changes), plan.notes);
}

export const lastApply = (site: Site): Promise<Journal | undefined> =>
  lastJournal(new Survey(site), (journal) => isInForce(journal) && journal.applied !== undefined);

export async function planUndo(site: Site, journal: Journal): Promise<Undo[]> {
  const survey = new Survey(site);
  const last = await lastJournal(survey, isInForce);
  if (last && last.number > journal.number && !last.applied)
    throw new Error("an install came after that apply: undo it first, with `typepawn install --rollback`");
  return undosOf(survey, journal);
}

export async function undoOn(
  site: Site,
  server: Server,
  journal: Journal,
  planned: Undo[],
  terms: Terms,
): Promise<Done> {
  const run = runOn(site, server, terms, ofOwner(planned).filter(undoesSomething).length);
  const { steps, notes } = await rollback(site, { ...run, only: journal.number });
  const kept = ofOwner(steps)
    .filter(({ action }) => action === "keep")
    .map(({ path }) => `${path} was edited since, and is kept.`);
  return finish(new Survey(site), server, terms, bare(steps.filter(undoesSomething)), [...kept, ...notes]);
}
