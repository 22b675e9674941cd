// Backs up and records everything before it changes anything.
import { hashOfBytes } from "../../lib/support/hash.ts";
import { folderOf, type Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { basebans, disabledBasebans, displacesBasebans } from "./basebans.ts";
import { checkHold } from "./hold.ts";
import { backupFolder, journalAfter, lastJournal, saveJournal, type Journal, type JournalEntry } from "./journal.ts";
import { withInstallLock, type KeepLock } from "./lock.ts";
import { changesOf, isPlugin, type Plan, type Step } from "./plan.ts";
import { isRecord } from "./records.ts";
import { eachFile } from "./transfer.ts";

export interface Run {
  /** The person, who may pass a lock of their own. */
  as?: string;
  /** Runs under the lock, before the first change. */
  onStart?(paths: string[]): Promise<void>;
  onStep?(step: { path: string; action: string }, stamp?: string): void;
}

/** Some files have changed and others have not. */
export class Interrupted extends Error {
  constructor(cause: unknown) {
    super((cause as Error).message, { cause });
  }
}

const sizeOf = ({ content, found }: Step): number => Math.max(content?.size ?? 0, found?.size ?? 0);

/** The plan was made, checked and shown before the lock was taken. */
async function checkStillTrue(survey: Survey, plan: Plan, last: Journal | undefined): Promise<void> {
  const stale = (what: string): Error =>
    new Error(`${what} after the plan was made; nothing was changed: run this again`);
  if (JSON.stringify(last) !== JSON.stringify(plan.journal)) throw stale("another run changed the folder");
  for (const { path, found } of changesOf(plan.steps))
    if ((await survey.entry(path))?.stamp !== found?.stamp) throw stale(`${path} was changed`);
}

class Recorder {
  private readonly entries: Map<string, JournalEntry>;

  constructor(
    private readonly survey: Survey,
    private readonly journal: Journal,
  ) {
    this.entries = new Map(journal.files.map((entry) => [entry.path, entry]));
  }

  async record(path: string, after: string[], marks: Pick<JournalEntry, "byPlugin"> = {}): Promise<void> {
    const { survey, journal } = this;
    const bytes = await survey.read(path);
    const before = bytes ? hashOfBytes(bytes) : null;
    const earlier = this.entries.get(path);
    if (earlier && (!before || before === earlier.before || earlier.after.includes(before))) {
      earlier.after = [...new Set([...earlier.after, ...after])];
      return;
    }
    // It may hold passwords.
    if (bytes) await survey.site.write(`${backupFolder(journal)}/${path}`, bytes, 0o600);
    this.entries.set(path, { path, before, after, ...marks });
    for (let folder = folderOf(path); folder && !(await survey.entry(folder)); folder = folderOf(folder))
      if (!journal.folders.includes(folder)) journal.folders.push(folder);
  }

  /** As two files that the install will change, though it is the running plugin that does. */
  async recordBasebans(changes: Step[]): Promise<void> {
    if (!changes.some(({ path, content }) => content && displacesBasebans(path))) return;
    const hash = await this.survey.hashOf(basebans);
    for (const path of [disabledBasebans, basebans])
      if (hash && !this.entries.has(path)) await this.record(path, [hash], { byPlugin: true });
  }

  get filled(): Journal {
    return { ...this.journal, files: [...this.entries.values()] };
  }
}

/** Plugins come after what they read and go before it, so that an interruption leaves none without its phrases. */
function stageOf({ path, action }: Step): number {
  if (isRecord(path)) return 4;
  if (action === "remove") return isPlugin(path) ? 2 : 3;
  return isPlugin(path) ? 1 : 0;
}

async function change(site: Site, changes: Step[], keep: KeepLock, run: Run): Promise<void> {
  for (const stage of [0, 1, 2, 3, 4]) {
    const steps = changes.filter((step) => stageOf(step) === stage);
    await eachFile(steps, sizeOf, async (step) => {
      const { path, content } = step;
      await keep(sizeOf(step));
      const stamp = content ? await site.write(path, content.bytes(), content.mode) : void (await site.remove(path));
      run.onStep?.(step, stamp);
    });
  }
}

/** Gives the journal, unless there was nothing to do. */
export async function carryOut(
  site: Site,
  plan: Plan,
  run: Run & { applied?: string } = {},
): Promise<Journal | undefined> {
  const changes = changesOf(plan.steps);
  if (changes.length === 0 && plan.journal?.state !== "started") return undefined;
  return withInstallLock(site, async (keep) => {
    const survey = new Survey(site);
    await checkHold(survey, run.as);
    const last = await lastJournal(survey);
    await checkStillTrue(survey, plan, last);
    const opened = { ...journalAfter(last), applied: run.applied };
    for (const { path } of opened.files) await site.removePartial(path);
    const recorder = new Recorder(survey, opened);
    await eachFile(changes, sizeOf, async (step) => {
      await keep(sizeOf(step));
      await recorder.record(step.path, step.content ? [step.content.hash] : []);
      if (step.found) run.onStep?.({ path: step.path, action: "back up" });
    });
    await recorder.recordBasebans(changes);
    await run.onStart?.(changes.map(({ path }) => path));
    const journal = recorder.filled;
    try {
      await keep();
      await saveJournal(site, journal);
      await change(site, changes, keep, run);
      await saveJournal(site, { ...journal, state: "finished" });
    } catch (error) {
      throw new Interrupted(error);
    }
    return journal;
  });
}
