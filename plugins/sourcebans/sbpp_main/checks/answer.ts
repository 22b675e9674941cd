// What the database said in a check.
import { parseSteamId } from "typepawn/std";
import { column, type Row } from "typepawn/std/sql";
import { END_OF_TIME } from "../../common/lengths";
import { BlockType, type History, type Sanction } from "../../common/standing";
import { BanType } from "../database/tables";
import { Ledger } from "../known";
import { bansOfAccount, bansOfAddress, blocksOfAccount } from "../subjects";
import type { Question } from "./question";

// However many rows a runaway plugin has written, an answer must fit in the heap.
const MOST_BLOCKS_EACH = 20;
const MOST_MATCHES_EACH = 100;

export const totalColumns = { who: column.text, type: column.int, total: column.int };
export const banColumns = { ...totalColumns, created: column.int, ends: column.int, reason: column.text };
export const matchColumns = {
  ip: column.text,
  id: column.int,
  created: column.int,
  ends: column.int,
  length: column.int,
};
export const blockColumns = {
  who: column.text,
  type: column.int,
  id: column.int,
  created: column.int,
  ends: column.int,
  length: column.int,
  reason: column.text,
  serverId: column.int,
  issuer: column.text,
  issuerName: column.text,
  ownImmunity: column.int,
  groupImmunity: column.int,
};

function bareSanction(id: number, created: number, ends: number, length: number): Sanction {
  return { id, created, ends, length, reason: "", serverId: 0, issuerAccount: 0, issuerName: "", issuerImmunity: 0 };
}

export class Answer {
  readonly ledger = new Ledger();
  private readonly totals = new Map<string, number>();
  private readonly matches = new Ledger();

  historyOf({ account, ip }: Question): History {
    if (this.totals.size === 0) return { bans: 0, mutes: 0, gags: 0 };
    return {
      bans: this.total(bansOfAccount(account)) + this.total(bansOfAddress(ip)),
      mutes: this.total(blocksOfAccount(account, BlockType.Mute)),
      gags: this.total(blocksOfAccount(account, BlockType.Gag)),
    };
  }

  matchesOf({ ip }: Question): Sanction[] {
    return this.matches.isEmpty ? [] : this.matches.of(ip).toReversed();
  }

  /** All the bans in force under one spelling come as one, with the end and the reason of the longest. */
  takeBans({ who, type, total, created, ends, reason }: Row<typeof banColumns>): void {
    const subject = type === BanType.Address ? bansOfAddress(who.trim()) : bansOfAccount(parseSteamId(who) ?? 0);
    this.count(subject, total);
    if (ends === 0) return;
    const length = ends === END_OF_TIME ? 0 : Math.max(ends - created, 1);
    this.ledger.add(subject, { ...bareSanction(0, created, ends, length), reason });
  }

  takeBlock(row: Row<typeof blockColumns>): void {
    const subject = blocksOfAccount(parseSteamId(row.who) ?? 0, row.type);
    if (this.ledger.of(subject).length >= MOST_BLOCKS_EACH) return;
    this.ledger.add(subject, {
      ...bareSanction(row.id, row.created, row.ends, row.length),
      reason: row.reason,
      serverId: row.serverId,
      issuerAccount: parseSteamId(row.issuer) ?? 0,
      issuerName: row.issuerName,
      issuerImmunity: Math.max(row.ownImmunity, row.groupImmunity),
    });
  }

  takeBlockTotal({ who, type, total }: Row<typeof totalColumns>): void {
    this.count(blocksOfAccount(parseSteamId(who) ?? 0, type), total);
  }

  takeMatch({ ip, id, created, ends, length }: Row<typeof matchColumns>): void {
    if (this.matches.of(ip).length < MOST_MATCHES_EACH) this.matches.add(ip, bareSanction(id, created, ends, length));
  }

  private total(subject: string): number {
    return this.totals.get(subject) ?? 0;
  }

  private count(subject: string, rows: number): void {
    this.totals.set(subject, this.total(subject) + rows);
  }
}
