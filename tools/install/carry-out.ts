// Backs up and records everything before it changes anything.
import pLimit, { type LimitFunction } from "p-limit";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { remember } from "../../lib/support/remember.ts";
import { folderOf, type Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { basebans, disabledBasebans, displacesBasebans } from "./basebans.ts";
import type { Content } from "./content.ts";
import { checkHold } from "./hold.ts";
import { partWay } from "./interrupted.ts";
import { backupFolder, currentJournal, journalAfter, saveJournal, type Journal, type JournalEntry } from "./journal.ts";
import { withInstallLock, type KeepLock } from "./lock.ts";
import { copiesOf } from "./placing.ts";
import { changesOf, isPlugin, type Plan, type Step } from "./plan.ts";
import { isRecord } from "./records.ts";
import { eachFile, eachFileByStage } from "./transfer.ts";

export interface Run {
  /** The person, who may pass a lock of their own. */
  as?: string;
  /** Runs under the lock, before the first change. */
  onStart?(paths: string[]): Promise<void>;
  onStep?(step: { path: string; action: string }, stamp?: string): void;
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
    // Some FTP servers cut a long listing short, or leave out names that start with a dot.
    if (!bytes && (await survey.listing(folderOf(path))).size > 0 && (await survey.site.exists(path)))
      throw new Error(`${path} is there, but the server does not list it, so it would be lost; nothing was changed`);
    const earlier = this.entries.get(path);
    const copies = isPlugin(path) && !marks.byPlugin ? await copiesOf(survey, path, after) : [];
    const twins = copies.length > 0 ? copies : earlier?.twins;
    if (earlier && (!before || before === earlier.before || earlier.after.includes(before))) {
      Object.assign(earlier, { after: [...new Set([...earlier.after, ...after])], twins });
      return;
    }
    // It may hold passwords.
    if (bytes) await survey.site.write(`${backupFolder(journal)}/${path}`, bytes, 0o600);
    this.entries.set(path, { path, before, after, twins, ...marks });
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
  // On Windows, two names that differ in letter case share one partial file.
  const turns = new Map<string, LimitFunction>();
  const write = (path: string, { bytes, mode }: Content): Promise<string | undefined> =>
    remember(turns, path.toLowerCase(), () => pLimit(1))(() => site.write(path, bytes(), mode));
  await eachFileByStage(changes, stageOf, sizeOf, async (step) => {
    const { path, content } = step;
    await keep(sizeOf(step));
    const stamp = content ? await write(path, content) : void (await site.remove(path));
    run.onStep?.(step, stamp);
  });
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
    const last = await currentJournal(survey);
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
    await keep();
    await partWay(() => saveJournal(site, journal), { isCertain: false });
    await partWay(() => change(site, changes, keep, run));
    await partWay(() => saveJournal(site, { ...journal, state: "finished" }), { isCertain: false });
    return journal;
  });
}
