// What visitors and players send in: appeals and reports. `siteUrl` is the panel's public address, for links in notices.
import { requireRows, subjectOf } from "./amend.ts";
import { announceAppeal, announceReport } from "./announcements.ts";
import { appealedColumn, archived } from "./appeal-states.ts";
import type { Change } from "./change.ts";
import type { Upload } from "./demo-store.ts";
import { attachDemo } from "./demos.ts";
import { encodeTwice } from "./entities.ts";
import { requireAddress, requireSteam2, toSteam2 } from "./identity.ts";
import { reportState, whereBanned } from "./punish.ts";
import { whereActive, type PunishmentTable } from "./punishments.ts";
import { requireReport } from "./reports.ts";
import { readSettings } from "./settings.ts";
import { fitted, requireEmail, requireMessage } from "./text.ts";

export interface AppealFields {
  table: PunishmentTable;
  id: number;
  text: string;
  /** May be empty for the punished player, who can follow the answer on the site. */
  email: string;
  /** Only if the sender has signed in through Steam. */
  steamId?: string | null;
}

/** A ban can be appealed once by anyone, and once more by its own player, so that a stranger cannot use up that chance. */
export async function fileAppeal(change: Change, fields: AppealFields, siteUrl: string): Promise<number> {
  const { db, now, issuer } = change;
  const { table, id } = fields;
  const subject = `${subjectOf[table]} ${id}`;
  if (!(await readSettings(db)).appealsEnabled) throw new Error("this site takes no appeals");
  const [row] = await requireRows(change, table, [id]);
  // The lock makes the second of two appeals that arrive together see the first.
  const inForce = whereActive(db.table(table).where("bid", id), now);
  if (!(await (db.dialect === "mysql" ? inForce.forUpdate() : inForce).first("bid")))
    throw new Error(`${subject} is no longer in force`);
  const own = Boolean(fields.steamId) && toSteam2(row.authid) === fields.steamId;
  if (table === "comms" && !own) throw new Error("only the blocked player can appeal a block: sign in through Steam");
  const earlier = db.table("protests").where(appealedColumn[table], id);
  if (own) earlier.whereNotNull("steam_id");
  if (await (db.dialect === "mysql" ? earlier.forUpdate() : earlier).first("pid"))
    throw new Error(
      `${subject} has already been appealed${own ? "" : "; if it is yours, sign in through Steam to appeal it yourself"}`,
    );
  if (!own && !fields.email) throw new Error("give an e-mail address for the answer");
  const [pid] = await db.table("protests").insert({
    ...(table === "bans" ? { bid: id, archiv: archived.open } : { bid: 0, block_id: id, archiv: null }),
    datesubmitted: now,
    reason: encodeTwice(requireMessage(fields.text, "appeal")),
    email: fitted(encodeTwice(fields.email && requireEmail(fields.email)), "protests", "email", "e-mail address"),
    pip: issuer.host ?? "",
    steam_id: own ? fields.steamId : null,
    announced: 1,
  });
  await change.audit("Protest Added", `Appeal ${pid} against ${subject} was filed.`);
  await announceAppeal(change, { id: pid, subject, name: row.name, issuer: row.aid }, siteUrl);
  return pid;
}

export interface ReportFields {
  /** The reported player's name, and if known their Steam ID and address. */
  name: string;
  steamId?: string;
  ip?: string;
  text: string;
  email: string;
  reporter?: string;
  /** A server's number, or 0 for another. */
  server: number;
  demo?: Upload;
}

export async function fileReport(change: Change, fields: ReportFields, siteUrl: string): Promise<number> {
  const { db, now, issuer } = change;
  if (!(await readSettings(db)).reportsEnabled) throw new Error("this site takes no reports");
  if (!fields.name.trim()) throw new Error("give the player's name");
  const steamId = fields.steamId ? requireSteam2(fields.steamId) : "";
  if (
    steamId &&
    (await whereActive(whereBanned(db.table("bans"), { steamId }), now)
      .where("length", 0)
      .first("bid"))
  )
    throw new Error(`${steamId} is already banned for good`);
  const server: { modid: number } | undefined = await db.table("servers").where("sid", fields.server).first("modid");
  if (fields.server !== 0 && !server) throw new Error(`there is no server ${fields.server}`);
  const encoded = (text: string, column: string, label: string): string =>
    fitted(encodeTwice(text.trim()), "submissions", column, label);
  const [id] = await db.table("submissions").insert({
    submitted: now,
    ModID: server?.modid ?? 0,
    SteamId: steamId,
    name: encoded(fields.name, "name", "player's name"),
    sip: fields.ip ? requireAddress(fields.ip) : "",
    reason: encodeTwice(requireMessage(fields.text, "report")),
    email: encoded(requireEmail(fields.email), "email", "e-mail address"),
    subname: encoded(fields.reporter ?? "", "subname", "sender's name"),
    ip: issuer.host ?? "",
    archiv: reportState.open,
    server: fields.server,
    announced: 1,
  });
  if (fields.demo) await attachDemo(db, "report", id, fields.demo);
  await change.audit("Submission Added", `Report ${id} against ${fields.name} (${steamId}) was filed.`);
  await announceReport(change, await requireReport(db, id), siteUrl);
  return id;
}
