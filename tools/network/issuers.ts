// An admin from a flat file has no `aid`, so the game server names them in a comment on the row.
import type { Database } from "../db/database.ts";

export const noteOpenings = { issued: "Issued by ", lifted: "Lifted by " };

export interface NotedAdmins {
  /** By `bid`. */
  issuers: Map<number, string>;
  lifters: Map<number, string>;
}

export async function notedAdmins(db: Database, table: "bans" | "comms"): Promise<NotedAdmins> {
  const hasComments = await db.knex.schema.hasTable(db.name("comments"));
  const noted = async (opening: string): Promise<Map<number, string>> => {
    if (!hasComments) return new Map();
    const rows: { bid: number; commenttxt: string }[] = await db
      .table("comments")
      .where({ aid: 0, type: table === "bans" ? "B" : "C" })
      .where("commenttxt", "like", `${opening}%`)
      .select("bid", "commenttxt");
    return new Map(rows.map(({ bid, commenttxt }) => [bid, commenttxt.slice(opening.length)]));
  };
  return { issuers: await noted(noteOpenings.issued), lifters: await noted(noteOpenings.lifted) };
}
