import type { Database } from "../db/database.ts";
import { requireTransactions } from "../db/schema/inspect.ts";
import { change, type Change, type Issuer } from "../network/change.ts";
import type { Progress } from "../../lib/support/progress.ts";
import type { FileAdmin } from "./admin-entries.ts";
import { readAdmins, readGroups } from "./admin-files.ts";
import { readCsvBans } from "./csv-bans.ts";
import { readEngineBans } from "./engine-bans.ts";
import { anyBytes, detectFormat, importFormats, type ImportFormat } from "./formats.ts";
import { readIdList } from "./id-list.ts";
import { importAdmins, importGroups } from "./import-admins.ts";
import { importBans, type Counts } from "./import-bans.ts";
import type { RowOptions } from "./imported-ban.ts";
import { readJsonBans } from "./json-bans.ts";
import { KnownBans } from "./known-bans.ts";
import { readSimpleAdmins } from "./simple-admins.ts";
import { TextFile } from "./text-file.ts";

export interface ImportOptions extends RowOptions {
  format?: ImportFormat;
  encoding?: string;
  dryRun?: boolean;
  skipUnsupported?: boolean;
}

export interface ImportedFile extends Counts {
  file: string;
  holds: "bans" | "admins" | "groups";
  skipped: number;
}

export interface ImportResult {
  files: ImportedFile[];
  notes: string[];
}

/** Servers must be told of new admins and groups. They find new bans by themselves, within half a minute. */
export function changesRights({ files }: ImportResult): boolean {
  return files.some(({ holds, added }) => holds !== "bans" && added > 0);
}

const banReaders = { engine: readEngineBans, csv: readCsvBans, json: readJsonBans, list: readIdList };

/** Thrown to roll back a dry run, whose admins must really be written for a later file to find their groups. */
class DryRunOver extends Error {}

class Importer {
  readonly result: ImportResult = { files: [], notes: [] };
  private known?: KnownBans;
  private readonly addedAdmins = new Map<string, FileAdmin>();

  constructor(
    private readonly options: ImportOptions,
    private readonly progress: Progress,
  ) {}

  async add(change: Change, path: string, format: ImportFormat): Promise<void> {
    const { encoding = format === "engine" ? anyBytes : undefined, dryRun = false, skipUnsupported } = this.options;
    const file = new TextFile(path, { encoding, skipUnsupported }, this.progress);
    const { problems } = file;
    const record = (holds: ImportedFile["holds"], counts: Counts): void => {
      const { files, notes } = this.result;
      files.push({ file: path, holds, ...counts, skipped: problems.skipped });
      notes.push(...problems.allNotes);
      if (counts.added + counts.present + problems.skipped === 0) notes.push(`${path} holds no ${holds}`);
    };
    if (format !== "admins" && format !== "admins-simple" && format !== "admin-groups") {
      if (!this.known) {
        this.known = new KnownBans();
        await this.known.load(change.db, this.progress);
      }
      const source = banReaders[format](file, this.options);
      return record("bans", await importBans(change, source, this.known, problems, dryRun));
    }
    const run = { change, problems, added: this.addedAdmins };
    const text = await file.whole();
    if (format === "admin-groups") return record("groups", await importGroups(run, readGroups(text, problems)));
    record("admins", await importAdmins(run, (format === "admins" ? readAdmins : readSimpleAdmins)(text, problems)));
  }

  close(): void {
    this.known?.close();
  }
}

/** Imports every file in one transaction. */
export async function importFiles(
  db: Database,
  issuer: Issuer,
  paths: string[],
  options: ImportOptions,
  progress: Progress,
): Promise<ImportResult> {
  const files: { path: string; format: ImportFormat }[] = [];
  for (const path of paths)
    files.push({ path, format: options.format ?? (await detectFormat(path, options.skipUnsupported)) });
  files.sort((a, b) => importFormats.indexOf(a.format) - importFormats.indexOf(b.format));
  await requireTransactions(db);
  const importer = new Importer(options, progress);
  try {
    await change(db, issuer, async (change) => {
      for (const { path, format } of files) await importer.add(change, path, format);
      if (options.dryRun) throw new DryRunOver();
    });
  } catch (error) {
    if (!(error instanceof DryRunOver)) throw error;
  } finally {
    importer.close();
  }
  return importer.result;
}
