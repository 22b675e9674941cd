// Reading and answering appeals.
import type { Database } from "../db/database.ts";
import { subjectOf } from "./amend.ts";
import { archived, whereOpen } from "./appeal-states.ts";
import type { Change } from "./change.ts";
import { dropComments } from "./comments.ts";
import { decodeField, decodeTwice } from "./entities.ts";
import { queueMail } from "./outbox.ts";
import { liftRows } from "./punish.ts";
import { listPunishments, type Punishment, type PunishmentTable } from "./punishments.ts";
import { Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { readSettings } from "./settings.ts";
import { isEmail, requireMessage } from "./text.ts";
import { isoTime } from "./time.ts";

/** What the appellant may see. */
export interface OwnAppeal {
  id: number;
  table: PunishmentTable;
  punishmentId: number;
  created: string;
  text: string;
  /** A lapsed one was closed unanswered, since its ban ran out or was deleted. */
  state: "open" | "accepted" | "rejected" | "lapsed";
  answer: string | null;
  answered: string | null;
}

export interface Appeal extends OwnAppeal {
  /** Present if the appellant signed in through Steam as the punished player. */
  steamId: string | null;
  email: string;
  ip: string;
  closedBy: string | null;
}

interface AppealRow {
  pid: number;
  bid: number;
  block_id: number | null;
  datesubmitted: number;
  reason: string;
  email: string;
  pip: string;
  archiv: number | null;
  steam_id: string | null;
  outcome: "accepted" | "rejected" | null;
  answer: string | null;
  answered: number | null;
  user: string | null;
}

/** `archiv` comes first, since the PHP panel changes only that. */
function stateOf({ archiv, outcome }: AppealRow): OwnAppeal["state"] {
  if (archiv === null) return outcome ?? "open";
  return (["open", "accepted", "rejected"] as const).find((state) => archived[state] === archiv) ?? outcome ?? "lapsed";
}

function ownAppealOf(row: AppealRow): OwnAppeal {
  return {
    id: row.pid,
    table: row.block_id ? "comms" : "bans",
    punishmentId: row.block_id ?? row.bid,
    created: isoTime(row.datesubmitted),
    text: decodeTwice(row.reason),
    state: stateOf(row),
    answer: row.answer,
    answered: row.answered ? isoTime(row.answered) : null,
  };
}

/** Newest first. `before` is a number, for the next page. */
export async function listAppeals(
  db: Database,
  { id, open, before, limit }: { id?: number; open?: boolean; before?: number; limit: number },
): Promise<Appeal[]> {
  const query = db
    .table("protests as p")
    .leftJoin(db.name("admins as a"), "a.aid", "p.archivedby")
    .select("p.*", "user");
  if (id !== undefined) query.where("pid", id);
  if (open !== undefined) whereOpen(query, open);
  if (before) query.where("pid", "<", before);
  const rows: AppealRow[] = await query.orderBy("pid", "desc").limit(limit);
  return rows.map((row) => ({
    ...ownAppealOf(row),
    steamId: row.steam_id,
    email: decodeTwice(row.email),
    ip: row.pip,
    closedBy: row.user && decodeField(row.user),
  }));
}

export async function requireAppeal(db: Database, id: number): Promise<Appeal> {
  const [appeal] = await listAppeals(db, { id, limit: 1 });
  if (!appeal) throw new Missing(`there is no appeal ${id}`);
  return appeal;
}

/** Only those that the player filed while signed in: anyone may have written the others. */
export async function appealsOfPlayer(db: Database, steamId: string): Promise<OwnAppeal[]> {
  const rows: AppealRow[] = await db.table("protests").where("steam_id", steamId).orderBy("pid", "desc").limit(100);
  return rows.map(ownAppealOf);
}

/** Accepting lifts the ban or block, which takes the right to lift it, and gives what it lifted. */
export async function answerAppeal(
  change: Change,
  id: number,
  outcome: "accepted" | "rejected",
  text: string,
): Promise<Punishment[]> {
  const { db, now, issuer } = change;
  requirePermission(issuer, "appeals");
  const { table, punishmentId, state, email } = await requireAppeal(db, id);
  if (state !== "open") throw new Error(`appeal ${id} is already closed (${state})`);
  const answer = text.trim() ? requireMessage(text, "answer") : null;
  const standing =
    outcome === "accepted" ? await listPunishments(db, table, { ids: [punishmentId], active: true }) : [];
  // A reason for lifting is public, and the answer is not.
  const lifted = standing.length > 0 ? await liftRows(change, table, [punishmentId], "Appeal accepted") : [];
  const archiv = table === "bans" ? archived[outcome] : null;
  await db
    .table("protests")
    .where("pid", id)
    .update({ archiv, archivedby: issuer.aid, outcome, answer, answered: now });
  const subject = `${subjectOf[table]} ${punishmentId}`;
  await change.audit("Protest Archived", `Appeal ${id} against ${subject} was ${outcome}: ${answer ?? ""}`);
  const settings = await readSettings(db);
  if (isEmail(email) && settings.smtpHost) {
    const verdict = `Your appeal against ${subject} was ${outcome}.`;
    await queueMail(change, {
      to: email,
      subject: `${settings.title}: your appeal`,
      text: `${verdict}\n\n${answer ?? ""}`,
    });
  }
  return lifted;
}

export async function reopenAppeal({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "appeals");
  const { table } = await requireAppeal(db, id);
  const archiv = table === "bans" ? archived.open : null;
  await db
    .table("protests")
    .where("pid", id)
    .update({ archiv, archivedby: null, outcome: null, answer: null, answered: null });
  await audit("Protest Restored", `Appeal ${id} was reopened.`);
}

/** The ban can then be appealed again. */
export async function deleteAppeal({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "appeals");
  const { table, punishmentId } = await requireAppeal(db, id);
  await db.table("protests").where("pid", id).delete();
  await dropComments(db, "appeal", [id]);
  await audit("Protest Deleted", `Appeal ${id} against ${subjectOf[table]} ${punishmentId} was deleted.`);
}

/** What each appeal is against, in their order; nothing where that has been deleted. */
export async function appealed(db: Database, appeals: OwnAppeal[]): Promise<(Punishment | undefined)[]> {
  const read = async (table: PunishmentTable): Promise<Punishment[]> => {
    const ids = appeals.filter((appeal) => appeal.table === table).map(({ punishmentId }) => punishmentId);
    return ids.length > 0 ? listPunishments(db, table, { ids }) : [];
  };
  const rows = { bans: await read("bans"), comms: await read("comms") };
  return appeals.map(({ table, punishmentId }) => rows[table].find(({ id }) => id === punishmentId));
}
