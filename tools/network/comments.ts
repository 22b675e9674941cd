// Staff's comments on bans, blocks, appeals and reports.
import type { Database } from "../db/database.ts";
import type { Account } from "./accounts.ts";
import type { Change, Issuer } from "./change.ts";
import { decodeField, encodeField } from "./entities.ts";
import { Forbidden, Missing } from "./refusals.ts";
import { isOwner, isStaff, requirePermission, requireStaff } from "./rights.ts";
import { requireMessage } from "./text.ts";
import { isoTime } from "./time.ts";

const subjects = {
  ban: { type: "B", table: "bans", key: "bid" },
  block: { type: "C", table: "comms", key: "bid" },
  appeal: { type: "P", table: "protests", key: "pid" },
  report: { type: "S", table: "submissions", key: "subid" },
};

export type Subject = keyof typeof subjects;

export const subjectNames = Object.keys(subjects) as Subject[];

export interface Comment {
  id: number;
  subject: Subject;
  subjectId: number;
  text: string;
  /** 0 for a game server's note, whose text names an admin. */
  aid: number;
  author: string | null;
  created: string;
  editor: string | null;
  edited: string | null;
}

interface CommentRow {
  cid: number;
  bid: number;
  type: string;
  aid: number;
  commenttxt: string;
  added: number;
  edittime: number | null;
  author: string | null;
  editor: string | null;
}

const mostShown = 100;

async function read(db: Database, where: object): Promise<Comment[]> {
  const rows: CommentRow[] = await db
    .table("comments as c")
    .leftJoin(db.name("admins as a"), "a.aid", "c.aid")
    .leftJoin(db.name("admins as e"), "e.aid", "c.editaid")
    .select("c.*", "a.user as author", "e.user as editor")
    .where(where)
    .orderBy("cid", "desc")
    .limit(mostShown);
  return rows.map((row) => ({
    id: row.cid,
    subject: subjectNames.find((name) => subjects[name].type === row.type.toUpperCase()) ?? "ban",
    subjectId: row.bid,
    text: decodeField(row.commenttxt),
    aid: row.aid,
    author: row.author && decodeField(row.author),
    created: isoTime(row.added),
    editor: row.editor && decodeField(row.editor),
    edited: row.edittime ? isoTime(row.edittime) : null,
  }));
}

/** Newest first. Without `adminNames`, nothing in them says who wrote them or who issued the ban. */
export async function listComments(
  db: Database,
  subject: Subject,
  id: number,
  adminNames: boolean,
): Promise<Comment[]> {
  const comments = await read(db, { type: subjects[subject].type, bid: id });
  if (adminNames) return comments;
  return comments
    .filter(({ aid }) => aid !== 0)
    .map((comment) => ({ ...comment, aid: -1, author: null, editor: null }));
}

export async function requireComment(db: Database, id: number): Promise<Comment> {
  const [comment] = await read(db, { cid: id });
  if (!comment) throw new Missing(`there is no comment ${id}`);
  return comment;
}

export function mayEditComment(account: Account | null | undefined, { aid }: { aid: number }): boolean {
  return isOwner(account) || (isStaff(account) && account!.aid === aid);
}

function requireAccess(issuer: Issuer, subject: Subject): void {
  requireStaff(issuer);
  if (subject === "appeal" || subject === "report") requirePermission(issuer, `${subject}s`);
}

export function requireAuthor(issuer: Issuer, comment: Comment): void {
  requireAccess(issuer, comment.subject);
  if (issuer.account && !mayEditComment(issuer.account, comment))
    throw new Forbidden(`comment ${comment.id} is someone else's`);
}

export async function addComment(
  { db, issuer, now, audit }: Change,
  subject: Subject,
  id: number,
  text: string,
): Promise<void> {
  requireAccess(issuer, subject);
  const { type, table, key } = subjects[subject];
  if (!(await db.table(table).where(key, id).first(key))) throw new Missing(`there is no ${subject} ${id}`);
  const commenttxt = encodeField(requireMessage(text, "comment"));
  const [cid] = await db.table("comments").insert({ bid: id, type, aid: issuer.aid, commenttxt, added: now });
  await audit("Comment Added", `Comment ${cid} on ${subject} ${id} was added.`);
}

export async function editComment({ db, issuer, now, audit }: Change, id: number, text: string): Promise<Comment> {
  const old = await requireComment(db, id);
  requireAuthor(issuer, old);
  const commenttxt = encodeField(requireMessage(text, "comment"));
  await db.table("comments").where("cid", id).update({ commenttxt, editaid: issuer.aid, edittime: now });
  await audit("Comment Edited", `Comment ${id} on ${old.subject} ${old.subjectId} was edited. It read: ${old.text}`);
  return old;
}

export async function deleteComment({ db, issuer, audit }: Change, id: number): Promise<Comment> {
  requirePermission(issuer, "owner");
  const old = await requireComment(db, id);
  await db.table("comments").where("cid", id).delete();
  await audit("Comment Deleted", `Comment ${id} on ${old.subject} ${old.subjectId} was deleted. It read: ${old.text}`);
  return old;
}

/** For rows that are being deleted. */
export async function dropComments(db: Database, subject: Subject, ids: number[]): Promise<void> {
  await db.table("comments").where("type", subjects[subject].type).whereIn("bid", ids).delete();
}
