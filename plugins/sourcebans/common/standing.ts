import { END_OF_TIME } from "./lengths";
import { RecordReader, RecordWriter } from "./records";

/** The `type` column of `comms`. */
export enum BlockType {
  Mute = 1,
  Gag = 2,
}

/** A ban or a block that has not been lifted. Times are in seconds, by the database's clock. */
export interface Sanction {
  /** The row's `bid`, or 0 while it waits in the outbox. */
  id: number;
  created: number;
  ends: number;
  /** 0 is permanent. */
  length: number;
  reason: string;
  serverId: number;
  /** 0 for the console, and for an admin whom the database does not know. */
  issuerAccount: number;
  issuerName: string;
  issuerImmunity: number;
}

/** How many rows name a player, expired and lifted ones included. */
export interface History {
  bans: number;
  mutes: number;
  gags: number;
}

/** What the join check found out about a player, with this server's unsent writes applied. */
export interface Standing {
  /** False until the database has answered. Till then only the blocks are filled in, from the cache. */
  checked: boolean;
  mutes: Sanction[];
  gags: Sanction[];
  /** As at the first answer. */
  history: History;
  /** Bans in force that record the player's address, oldest first, as at the first answer. */
  addressMatches: Sanction[];
}

export function inForce(sanction: Sanction, now: number): boolean {
  return sanction.length === 0 || sanction.ends > now;
}

/** When the last of these ends: `END_OF_TIME` if one is permanent, and 0 if there are none. */
export function lastEnd(sanctions: readonly Sanction[]): number {
  return sanctions.reduce((last, { length, ends }) => Math.max(last, length === 0 ? END_OF_TIME : ends), 0);
}

function writeSanction(writer: RecordWriter, sanction: Sanction): void {
  writer.int(sanction.id).int(sanction.created).int(sanction.ends).int(sanction.length);
  writer.text(sanction.reason).int(sanction.serverId);
  writer.int(sanction.issuerAccount).text(sanction.issuerName).int(sanction.issuerImmunity);
}

function readSanction(reader: RecordReader): Sanction {
  return {
    id: reader.int(),
    created: reader.int(),
    ends: reader.int(),
    length: reader.int(),
    reason: reader.text(),
    serverId: reader.int(),
    issuerAccount: reader.int(),
    issuerName: reader.text(),
    issuerImmunity: reader.int(),
  };
}

export function encodeSanctions(sanctions: readonly Sanction[]): string {
  return new RecordWriter().list(sanctions, writeSanction).finish();
}

export function decodeSanctions(text: string): Sanction[] {
  return new RecordReader(text).list(readSanction);
}

export function encodeStanding({ checked, mutes, gags, history, addressMatches }: Standing): string {
  const writer = new RecordWriter().int(checked ? 1 : 0);
  writer.list(mutes, writeSanction).list(gags, writeSanction);
  writer.int(history.bans).int(history.mutes).int(history.gags);
  return writer.list(addressMatches, writeSanction).finish();
}

export function decodeStanding(text: string): Standing {
  const reader = new RecordReader(text);
  return {
    checked: reader.int() === 1,
    mutes: reader.list(readSanction),
    gags: reader.list(readSanction),
    history: { bans: reader.int(), mutes: reader.int(), gags: reader.int() },
    addressMatches: reader.list(readSanction),
  };
}
