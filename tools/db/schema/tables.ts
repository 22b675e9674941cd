// The one definition of the shared database. Names and types are those of SourceBans++ schema 705: every later
// panel upgrades from it, and columns that came later are optional.
import { int, oneOf, optional, preset, serial, text, tinyint, varchar, type Table } from "./columns.ts";

const zero = preset(int, 0);

const punishment = {
  name: preset(varchar(128), "unnamed"),
  created: zero,
  ends: zero,
  length: zero,
  reason: text,
  aid: zero,
  adminIp: preset(varchar(128), ""),
  sid: zero,
};

const outcome = {
  RemovedBy: optional(int),
  RemoveType: optional(varchar(3)),
  RemovedOn: optional(int),
  type: preset(tinyint, 0),
  ureason: optional(text),
};

const archive = { archiv: optional(preset(tinyint, 0)), archivedby: optional(int) };
const override = { type: oneOf("command", "group"), name: varchar(32) };

/** Numbered as the panel numbers them. The last value is the X in the game's `STEAM_X:Y:Z`. */
const games: [number, string, string, string, number][] = [
  [0, "Web", "NULL", "web", 0],
  [1, "Half-Life 2 Deathmatch", "hl2mp", "hl2dm", 0],
  [2, "Counter-Strike: Source", "cstrike", "csource", 0],
  [3, "Day of Defeat: Source", "dod", "dods", 0],
  [4, "Insurgency: Source", "insurgency", "ins", 0],
  [12, "Team Fortress 2", "tf", "tf2", 0],
  [14, "Garry's Mod", "garrysmod", "gmod", 0],
  [15, "Left 4 Dead", "left4dead", "l4d", 1],
  [16, "Left 4 Dead 2", "left4dead2", "l4d2", 1],
  [21, "Counter-Strike: Global Offensive", "csgo", "csgo", 1],
  [22, "Synergy", "synergy", "synergy", 0],
];

export const tables: Table[] = [
  {
    name: "bans",
    columns: {
      bid: serial,
      ip: optional(varchar(32)),
      authid: preset(varchar(64), ""),
      ...punishment,
      country: optional(varchar(4)),
      ...outcome,
    },
    indexes: [["sid"], ["type", "authid"], ["type", "ip"]],
  },
  {
    name: "comms",
    columns: { bid: serial, authid: varchar(64), ...punishment, ...outcome },
    indexes: [["authid"], ["created"]],
  },
  { name: "banlog", columns: { sid: int, time: int, name: varchar(128), bid: int }, primary: ["sid", "time", "bid"] },
  {
    name: "submissions",
    columns: {
      subid: serial,
      submitted: int,
      ModID: int,
      SteamId: preset(varchar(64), "unnamed"),
      name: varchar(128),
      email: varchar(128),
      reason: text,
      ip: varchar(64),
      subname: optional(varchar(128)),
      sip: optional(varchar(64)),
      ...archive,
      server: optional(tinyint),
    },
  },
  {
    name: "servers",
    columns: { sid: serial, ip: varchar(64), port: int, rcon: varchar(64), modid: int, enabled: preset(tinyint, 1) },
    unique: [["ip", "port"]],
  },
  { name: "servers_groups", columns: { server_id: int, group_id: int }, primary: ["server_id", "group_id"] },
  {
    name: "mods",
    columns: {
      mid: serial,
      name: varchar(128),
      icon: varchar(128),
      modfolder: varchar(64),
      steam_universe: preset(tinyint, 0),
      enabled: preset(tinyint, 1),
    },
    unique: [["modfolder"], ["name"]],
    seed: games.map(([mid, name, modfolder, icon, steam_universe]) => ({
      mid,
      name,
      modfolder,
      icon: `${icon}.png`,
      steam_universe,
    })),
  },
  {
    name: "admins",
    columns: {
      aid: serial,
      user: varchar(64),
      authid: preset(varchar(64), ""),
      password: varchar(128),
      gid: int,
      email: varchar(128),
      validate: optional(varchar(128)),
      extraflags: int,
      immunity: zero,
      srv_group: optional(varchar(128)),
      srv_flags: optional(varchar(64)),
      srv_password: optional(varchar(128)),
      lastvisit: optional(int),
    },
    unique: [["user"]],
    seed: [{ aid: 0, user: "CONSOLE", authid: "STEAM_ID_SERVER", password: "", gid: 0, email: "", extraflags: 0 }],
  },
  { name: "admins_servers_groups", columns: { admin_id: int, group_id: int, srv_group_id: int, server_id: int } },
  {
    name: "srvgroups",
    columns: {
      id: serial,
      flags: varchar(30),
      immunity: { type: "int unsigned" },
      name: varchar(120),
      groups_immune: varchar(255),
    },
  },
  {
    name: "srvgroups_overrides",
    columns: { id: serial, group_id: { type: "smallint unsigned" }, ...override, access: oneOf("allow", "deny") },
    unique: [["group_id", "type", "name"]],
  },
  { name: "overrides", columns: { id: serial, ...override, flags: varchar(30) }, unique: [["type", "name"]] },
  {
    name: "groups",
    columns: { gid: serial, type: preset({ type: "smallint" }, 0), name: preset(varchar(128), "unnamed"), flags: int },
  },
  {
    name: "log",
    columns: {
      lid: serial,
      type: oneOf("m", "w", "e"),
      title: varchar(512),
      message: text,
      function: text,
      query: text,
      aid: int,
      host: text,
      created: int,
    },
  },
  {
    name: "comments",
    columns: {
      cid: serial,
      bid: int,
      type: varchar(1),
      aid: int,
      commenttxt: { type: "longtext" },
      added: int,
      editaid: optional(int),
      edittime: optional(int),
    },
  },
  {
    name: "demos",
    columns: { demid: int, demtype: varchar(1), filename: varchar(128), origname: varchar(128) },
    primary: ["demid", "demtype"],
  },
  {
    name: "protests",
    columns: {
      pid: serial,
      bid: int,
      datesubmitted: int,
      reason: text,
      email: varchar(128),
      ...archive,
      pip: varchar(64),
    },
    indexes: [["bid"]],
  },
  {
    name: "settings",
    columns: { id: serial, setting: varchar(128), value: text },
    unique: [["setting"]],
    seed: [{ setting: "config.version", value: "705" }],
  },
  {
    name: "login_tokens",
    columns: { jti: varchar(16), secret: varchar(64), lastAccessed: int },
    primary: ["jti"],
    unique: [["secret"]],
  },
];
