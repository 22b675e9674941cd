// A subject names whom a ban or a block is on, the same way in the outbox, the cache and the checks.
// It has no spaces, so that SQL takes it without encoding.
import { parseSteamId, steam2 } from "typepawn/std";
import { type Sql, sqlList, trustedSql } from "typepawn/std/sql";
import { BlockType } from "../common/standing";
import type { Write } from "../common/writes";
import { BanType } from "./database/tables";

export function bansOfAccount(account: number): string {
  return `ban:${steam2(account)}`;
}

export function bansOfAddress(ip: string): string {
  return `ban:${ip}`;
}

export function blocksOfAccount(account: number, type: BlockType): string {
  return `${type === BlockType.Mute ? "mute" : "gag"}:${steam2(account)}`;
}

export function isAboutBlocks(subject: string): boolean {
  return subject.startsWith("mute:") || subject.startsWith("gag:");
}

/** All that can be on a player. Account 0 and an empty address stand for unknown. */
export function subjectsOf(account: number, ip: string): string[] {
  if (account === 0) return ip === "" ? [] : [bansOfAddress(ip)];
  const id = steam2(account);
  return ip === "" ? [`ban:${id}`, `mute:${id}`, `gag:${id}`] : [`ban:${ip}`, `ban:${id}`, `mute:${id}`, `gag:${id}`];
}

/** For `subject IN (…)` in this server's own file. To SQLite only a quote is special, and that is quick to look for. */
export function subjectList(subjects: string[]): Sql {
  for (const subject of subjects) if (subject.includes("'")) return sqlList(subjects);
  return trustedSql(subjects.length === 0 ? "NULL" : `'${subjects.join("','")}'`);
}

export function accountOf(write: Write): number {
  return parseSteamId(write.authid) ?? 0;
}

export function subjectOf(write: Write): string {
  switch (write.kind) {
    case "ban":
    case "addban":
    case "unban":
      return write.type === BanType.Address ? bansOfAddress(write.ip) : bansOfAccount(accountOf(write));
    case "block":
    case "unblock":
      return blocksOfAccount(accountOf(write), write.type);
    case "refusal":
      return `refusal:${write.type === BanType.Address ? write.ip : write.authid}`;
    case "report":
      return `report:${write.authid}:by:${write.byAuthid}`;
    case "archive":
      return `report:${write.rowId}`;
  }
}
