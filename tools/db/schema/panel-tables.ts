// What the web panel adds to schema 705. Every added column is optional, so writers that know nothing of it go on working.
import { int, optional, preset, serial, text, tinyint, varchar, type Column, type Table } from "./columns.ts";

const hash = varchar(64);
const steamId = varchar(64);
const mask: Column = { type: "bigint" };

export const panelTables: Table[] = [
  // These two are as SourceBans++ 2.0 has them, so either panel can use the other's.
  {
    name: "notes",
    columns: { nid: serial, steam_id: steamId, aid: int, body: text, created: int },
    indexes: [["steam_id"]],
  },
  {
    name: "api_tokens",
    columns: {
      id: serial,
      aid: int,
      name: varchar(64),
      token_hash: hash,
      token_prefix: varchar(16),
      created: int,
      last_used: optional(int),
      expires_at: optional(int),
      revoked_at: optional(int),
    },
    unique: [["token_hash"]],
    indexes: [["aid"]],
  },
  {
    name: "panel_sessions",
    columns: { token_hash: hash, aid: optional(int), steam_id: optional(steamId), created: int, expires: int },
    primary: ["token_hash"],
    indexes: [["aid"], ["expires"]],
  },
  {
    name: "panel_links",
    columns: { token_hash: hash, purpose: varchar(16), aid: optional(int), expires: int },
    primary: ["token_hash"],
  },
  {
    name: "panel_throttle",
    columns: { name: varchar(128), hits: int, resets: int },
    primary: ["name"],
    indexes: [["resets"]],
  },
  {
    name: "panel_edits",
    columns: { id: serial, list: varchar(8), bid: int, edited: int },
    indexes: [["edited"]],
  },
  {
    name: "typepawn_outbox",
    columns: {
      id: serial,
      channel: varchar(16),
      recipient: varchar(255),
      subject: varchar(255),
      body: text,
      created: int,
      due: int,
      expires: int,
      attempts: preset(int, 0),
    },
    indexes: [["due"]],
  },
  // TrustFactor writes these two, and makes them itself if they are missing: see plugins/trustfactor/tables.ts.
  {
    name: "typepawn_trust",
    columns: { steam_id: steamId, granted: int, checked: int, rated: int },
    primary: ["steam_id"],
    indexes: [["rated"]],
  },
  {
    name: "typepawn_steam",
    columns: { steam_id: steamId, subject: varchar(32), facts: varchar(255), fetched: int },
    primary: ["steam_id", "subject"],
    indexes: [["fetched"]],
  },
];

export interface Extension {
  /** One of the tables of schema 705. */
  name: string;
  columns?: Record<string, Column>;
  /** Columns that are too small, each with a type that holds its old values too. */
  wider?: Record<string, Column>;
  indexes?: string[][];
  /** SQLite does not know that most rows share a value, and would pick these for a game server's statements. */
  mysqlIndexes?: string[][];
}

export const panelExtensions: Extension[] = [
  {
    name: "bans",
    wider: { ip: optional(varchar(45)) },
    indexes: [["created"], ["RemovedOn"]],
    mysqlIndexes: [["aid"]],
  },
  { name: "comms", indexes: [["RemovedOn"]], mysqlIndexes: [["aid"]] },
  { name: "banlog", indexes: [["bid", "time"], ["time"]] },
  { name: "comments", indexes: [["type", "bid"]] },
  { name: "log", indexes: [["aid"]] },
  {
    name: "admins",
    columns: { enabled: preset(tinyint, 1), longest_ban: optional(int), held_rights: optional(text) },
    wider: { extraflags: mask },
    indexes: [["authid"]],
  },
  { name: "groups", columns: { longest_ban: optional(int) }, wider: { flags: mask } },
  {
    name: "protests",
    columns: {
      block_id: optional(int),
      steam_id: optional(steamId),
      outcome: optional(varchar(16)),
      answer: optional(text),
      answered: optional(int),
      announced: optional(tinyint),
    },
    indexes: [["archiv"], ["block_id"], ["steam_id"]],
  },
  {
    name: "submissions",
    columns: { announced: optional(tinyint) },
    wider: { server: optional(int) },
    indexes: [["archiv"], ["SteamId"]],
  },
];
