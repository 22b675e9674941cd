// The files that applies have put on a server, which are the only ones that an apply may remove.
import { contentOf } from "../install/content.ts";
import type { Journal } from "../install/journal.ts";
import type { Step } from "../install/plan.ts";
import { isRecord, readRecord, recordBytes, recordsPath, type RecordFormat } from "../install/records.ts";
import { inside } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";

interface OwnedRecord {
  version: number;
  /** The hash of what was put at each path. */
  files: Record<string, string>;
}

/** With the hashes that each may have, if nobody has edited it. */
export type Owned = Map<string, string[]>;

const ownedPath = `${recordsPath}/fleet.json`;

const format: RecordFormat<OwnedRecord> = {
  version: 1,
  isWhole: ({ files }) => typeof files === "object" && files !== null,
  remedy: "delete it, and applies will no longer remove what earlier ones put there",
};

/** The record is written last, so an interrupted apply's files are known only from its journal. */
export async function ownedOn(survey: Survey, last: Journal | undefined): Promise<Owned> {
  const record = await readRecord(survey, ownedPath, format);
  const owned: Owned = new Map(Object.entries(record?.files ?? {}).map(([path, hash]) => [path, [hash]]));
  const unfinished = last?.state === "started" && last.applied ? last.files : [];
  for (const { path, after, byPlugin } of unfinished)
    if (!byPlugin && !isRecord(path)) owned.set(inside(path), [...(owned.get(path) ?? []), ...after]);
  return owned;
}

/** The record changes as one more file of the apply, so a rollback brings the old one back. */
export async function ownedStep(survey: Survey, owned: Owned, steps: Step[]): Promise<Step> {
  const files = steps.flatMap(({ path, action, content }): [string, string][] => {
    if (!content) return [];
    if (action === "keep") return owned.get(path)?.length ? [[path, owned.get(path)!.at(-1)!]] : [];
    return action !== "unchanged" || owned.get(path)?.includes(content.hash) ? [[path, content.hash]] : [];
  });
  const content = contentOf(recordBytes({ version: format.version, files: Object.fromEntries(files) }));
  const found = await survey.entry(ownedPath);
  return { path: ownedPath, action: found ? "replace" : "add", content, found };
}
