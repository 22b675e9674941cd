// Which demo belongs to which ban or report. Each has at most one.
import type { Knex } from "knex";
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import type { Upload } from "./demo-store.ts";
import { decodeField, encodeField } from "./entities.ts";
import { Missing } from "./refusals.ts";
import { requireReach } from "./rights.ts";

const types = { ban: "B", report: "S" };

export type DemoSubject = keyof typeof types;

/** The PHP panel writes the letter in both cases. */
function demosOf(db: Database, subject: DemoSubject, ids: number[]): Knex.QueryBuilder {
  return db.table("demos").whereIn("demid", ids).whereIn("demtype", [types[subject], types[subject].toLowerCase()]);
}

/** Encoded, since the PHP panel puts it into a script. A long one loses its start, and keeps its ending. */
function storedName(name: string): string {
  const encoded = [...name].map(encodeField);
  while (encoded.join("").length > 128) encoded.shift();
  return encoded.join("");
}

export async function findDemo(db: Database, subject: DemoSubject, id: number): Promise<Upload | undefined> {
  const row: Upload | undefined = await demosOf(db, subject, [id]).first("filename", "origname");
  return row && { ...row, origname: decodeField(row.origname) };
}

/** Gives their files, to discard once the change is stored. */
export async function dropDemos(db: Database, subject: DemoSubject, ids: number[]): Promise<string[]> {
  const files: string[] = await demosOf(db, subject, ids).pluck("filename");
  await demosOf(db, subject, ids).delete();
  return files;
}

/** For a row that the same change made. Gives the files that it replaces. */
export async function attachDemo(
  db: Database,
  subject: DemoSubject,
  id: number,
  { filename, origname }: Upload,
): Promise<string[]> {
  const replaced = await dropDemos(db, subject, [id]);
  await db.table("demos").insert({ demid: id, demtype: types[subject], filename, origname: storedName(origname) });
  return replaced;
}

export async function shareDemo(db: Database, report: number, ban: number): Promise<void> {
  const demo = await findDemo(db, "report", report);
  if (demo) await attachDemo(db, "ban", ban, demo);
}

/** Replaces a ban's demo, or with none removes it. Gives the files to discard. */
export async function setBanDemo(
  { db, issuer, audit }: Change,
  id: number,
  upload: Upload | undefined,
): Promise<string[]> {
  const ban: { bid: number; aid: number } | undefined = await db.table("bans").where("bid", id).first("bid", "aid");
  if (!ban) throw new Missing(`there is no ban ${id}`);
  await requireReach(db, issuer, "edit", [ban]);
  await audit(
    upload ? "Demo Uploaded" : "Demo Removed",
    `Ban ${id} now has ${upload ? `the demo ${upload.origname}` : "no demo"}.`,
  );
  return upload ? attachDemo(db, "ban", id, upload) : dropDemos(db, "ban", [id]);
}
