import { isIPv4 } from "node:net";
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { dropComments } from "./comments.ts";
import { dropDemos, shareDemo } from "./demos.ts";
import { decodeTwice } from "./entities.ts";
import { allSpellings, isRelayAddress, toSteam2 } from "./identity.ts";
import type { Term } from "./lengths.ts";
import { addBan, reportState } from "./punish.ts";
import type { Punishment } from "./punishments.ts";
import { Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { standingsOf } from "./standing.ts";
import { isoTime } from "./time.ts";

export interface Report {
  id: number;
  created: string;
  steamId: string;
  name: string;
  ip: string | null;
  reason: string;
  reporter: string | null;
  /** A Steam ID for a report made in the game, an e-mail address for one made in the panel. */
  reporterId: string;
  server: number | null;
  state: "open" | "dismissed" | "banned";
}

interface ReportFilter {
  id?: number;
  /** Those with a lower number, for the next page. */
  before?: number;
  open?: boolean;
  against?: string;
  by?: string;
  limit?: number;
}

function stateName(archiv: number | null): Report["state"] {
  return !archiv ? "open" : archiv === reportState.dismissed ? "dismissed" : "banned";
}

/** A report from the game holds what was typed; one from the panel is encoded. */
function decoded(report: Report): Report {
  const { name, reason, reporter, reporterId } = report;
  if (/^(STEAM_|\[U:|BOT$)/.test(reporterId) || toSteam2(reporterId)) return report;
  return {
    ...report,
    name: decodeTwice(name),
    reason: decodeTwice(reason),
    reporter: reporter && decodeTwice(reporter),
    reporterId: decodeTwice(reporterId),
  };
}

export async function listReports(
  db: Database,
  { id, before, open, against, by, limit }: ReportFilter,
): Promise<Report[]> {
  const query = db
    .table("submissions")
    .select("subid as id", "submitted as created", "SteamId as steamId", "name", "sip as ip", "reason")
    .select("subname as reporter", "email as reporterId", "server", "archiv as state")
    .orderBy("subid", "desc");
  if (id !== undefined) query.where("subid", id);
  if (before) query.where("subid", "<", before);
  if (open !== undefined) query.where("archiv", open ? "=" : ">", reportState.open);
  if (against) query.whereIn("SteamId", allSpellings(against));
  if (by) query.whereIn("email", allSpellings(by));
  if (limit) query.limit(limit);
  const rows: (Omit<Report, "created" | "state"> & { created: number; state: number | null })[] = await query;
  return rows.map((row) => decoded({ ...row, created: isoTime(row.created), state: stateName(row.state) }));
}

export async function requireReport(db: Database, id: number): Promise<Report> {
  const [report] = await listReports(db, { id });
  if (!report) throw new Missing(`there is no report ${id}`);
  return report;
}

async function close({ db, issuer }: Change, id: number, archiv: number): Promise<Report> {
  requirePermission(issuer, "reports");
  const report = await requireReport(db, id);
  if (report.state !== "open") throw new Error(`report ${id} is already closed (${report.state})`);
  await db.table("submissions").where("subid", id).update({ archiv, archivedby: issuer.aid });
  return { ...report, state: stateName(archiv) };
}

export async function dismissReport(change: Change, id: number): Promise<Report> {
  const report = await close(change, id, reportState.dismissed);
  await change.audit("Submission Archived", `Report ${id} against ${report.name} (${report.steamId}) was dismissed.`);
  return report;
}

/** Bans the reported ID, or the address if the report has no ID. With `shareEvidence` the ban gets its demo, which makes that public. */
export async function banFromReport(
  change: Change,
  id: number,
  { seconds, reason }: Term,
  shareEvidence = false,
): Promise<Punishment[]> {
  const report = await close(change, id, reportState.banned);
  const steamId = toSteam2(report.steamId);
  const ip = report.ip && isIPv4(report.ip) && !isRelayAddress(report.ip) ? report.ip : undefined;
  if (!steamId && !ip) throw new Error(`report ${id} has neither a valid Steam ID nor an address`);
  // The refusal of `addBan` would name the address, which the issuer may not be allowed to see.
  if (!steamId && (await standingsOf(change.db, [report]))[0].banned)
    throw new Error(`the address in report ${id} is already banned`);
  const bans = await addBan(change, { steamId, ip, name: report.name, seconds, reason: reason || report.reason });
  if (shareEvidence) await shareDemo(change.db, id, bans[0].id);
  return bans;
}

export async function reopenReport({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "reports");
  const { name, steamId } = await requireReport(db, id);
  await db.table("submissions").where("subid", id).update({ archiv: reportState.open, archivedby: null });
  await audit("Submission Restored", `Report ${id} against ${name} (${steamId}) was reopened.`);
}

/** Gives the demo files that it no longer needs. */
export async function deleteReport({ db, issuer, audit }: Change, id: number): Promise<string[]> {
  requirePermission(issuer, "reports");
  const { name, steamId } = await requireReport(db, id);
  await db.table("submissions").where("subid", id).delete();
  await dropComments(db, "report", [id]);
  await audit("Submission Deleted", `Report ${id} against ${name} (${steamId}) was deleted.`);
  return dropDemos(db, "report", [id]);
}
