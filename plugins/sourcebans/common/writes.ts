import { type Caller, truncate } from "typepawn/std";
import { END_OF_TIME } from "./lengths";
import type { Person } from "./people";
import { RecordReader, RecordWriter } from "./records";

/** `addban` is a ban that is left out if one is in force. `refusal` logs a banned player's attempt to join. */
export type WriteKind = "ban" | "addban" | "unban" | "refusal" | "block" | "unblock" | "report" | "archive";

/**
 * - `stored`: the database has it.
 * - `unchanged`: the database had nothing to do, as for a ban already in force.
 * - `queued`: it waits in the outbox.
 * - `rejected`: the database will not take it, and it was set aside.
 * - `failed`: it could not even be saved in the outbox.
 */
export type WriteOutcome = "stored" | "unchanged" | "queued" | "rejected" | "failed";

/** One change to the shared database. It is a row of the outbox, so a new field means a new version of that file. */
export interface Write {
  kind: WriteKind;
  /** The `type` of a ban or a block, or the `archiv` of a report. */
  type: number;
  authid: string;
  name: string;
  ip: string;
  /** When it was done. 0 until the outbox stamps it. */
  time: number;
  /** In seconds. For `unblock`, the length of the block to lift. */
  length: number;
  reason: string;
  /** The Steam2 ID of the admin or reporter; empty for the console. */
  byAuthid: string;
  byName: string;
  byIp: string;
  byImmunity: number;
  /** -1 for the id of the server that sends it. */
  serverId: number;
  /** The `bid` to lift or the `subid` to archive. */
  rowId: number;
  /** For `unblock`, when the block was made, which finds one that has no `bid` yet. */
  rowCreated: number;
}

const NAME_BYTES = 128;
const REASON_BYTES = 4096;
/** What `ends` says of a session block. */
const SESSION_SECONDS = 7200;

export const nobody: Person = { steamId: "", account: 0, name: "", ip: "" };

export function newWrite(kind: WriteKind, by: Caller, about: Person, reason: string): Write {
  return {
    kind,
    type: 0,
    authid: about.steamId,
    name: truncate(about.name, NAME_BYTES),
    ip: about.ip,
    time: 0,
    length: 0,
    reason: truncate(reason, REASON_BYTES),
    byAuthid: by.player?.steamId ?? "",
    byName: by.player?.name ?? "",
    byIp: by.player?.ip ?? "",
    byImmunity: by.player?.immunity ?? 0,
    serverId: -1,
    rowId: 0,
    rowCreated: 0,
  };
}

/** The `ends` of a ban's or a block's row. */
export function endOf({ time, length }: Write): number {
  return time + Math.min(length < 0 ? SESSION_SECONDS : length, END_OF_TIME - time);
}

function encodeWrite(writer: RecordWriter, write: Write): void {
  writer.text(write.kind).int(write.type).text(write.authid).text(write.name).text(write.ip);
  writer.int(write.time).int(write.length).text(write.reason);
  writer.text(write.byAuthid).text(write.byName).text(write.byIp).int(write.byImmunity);
  writer.int(write.serverId).int(write.rowId).int(write.rowCreated);
}

function decodeWrite(reader: RecordReader): Write {
  return {
    kind: reader.text() as WriteKind,
    type: reader.int(),
    authid: reader.text(),
    name: reader.text(),
    ip: reader.text(),
    time: reader.int(),
    length: reader.int(),
    reason: reader.text(),
    byAuthid: reader.text(),
    byName: reader.text(),
    byIp: reader.text(),
    byImmunity: reader.int(),
    serverId: reader.int(),
    rowId: reader.int(),
    rowCreated: reader.int(),
  };
}

export function encodeWrites(writes: readonly Write[]): string {
  return new RecordWriter().list(writes, encodeWrite).finish();
}

export function decodeWrites(text: string): Write[] {
  return new RecordReader(text).list(decodeWrite);
}
