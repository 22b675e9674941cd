// Typepawn's own files in a game folder.
import { partialEnding } from "../../lib/support/replace-file.ts";
import { sourcemodPath } from "../game/folder.ts";
import type { Site } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";

export const recordsPath = `${sourcemodPath}/data/typepawn`;

export const isRecord = (path: string): boolean => path.startsWith(`${recordsPath}/`);

/** Without indents, which would be a third of what each plan has to fetch. */
export const recordBytes = (record: object): Buffer => Buffer.from(`${JSON.stringify(record)}\n`);

function parsed<T>(bytes: Buffer | undefined): Partial<T> | undefined {
  try {
    return JSON.parse(String(bytes)) ?? undefined;
  } catch {
    return undefined;
  }
}

export interface RecordFormat<T> {
  version: number;
  isWhole(record: Partial<T>): boolean;
  /** What to do about a damaged one. */
  remedy: string;
}

export async function readRecord<T extends { version: number }>(
  survey: Survey,
  path: string,
  { version, isWhole, remedy }: RecordFormat<T>,
): Promise<T | undefined> {
  const bytes = await survey.read(path);
  // Where a server cannot rename over a file, a cut may leave only the new one, under its passing name.
  const record = parsed<T>(bytes ?? (await survey.read(path + partialEnding)));
  if (!bytes && !record) return undefined;
  const file = `${survey.site.label}/${path}`;
  if (record?.version !== undefined && record.version !== version)
    throw new Error(`${file} is from another version of Typepawn; use that one`);
  if (!record || !isWhole(record)) throw new Error(`${file} is damaged; ${remedy}`);
  return record as T;
}

export async function saveRecord(site: Site, path: string, record: object): Promise<void> {
  await site.write(path, recordBytes(record));
}
