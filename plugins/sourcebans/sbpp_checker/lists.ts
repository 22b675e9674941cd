import { adminCommand, argument, ArgumentError, type Caller, formatTime, parseSteamId, player } from "typepawn/std";
import { printable, truncate } from "typepawn/std";
import { column, type Row, type Sql, sql, SqlError } from "typepawn/std/sql";
import { type Person, personOf, personWithAccount, spellings } from "../common/people";
import { read, table } from "../common/reads";
import { BlockType } from "../common/standing";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

type Kind = "bans" | "comms";

const LISTED = 100;
const ISSUER_BYTES = 20;

const columns = {
  created: column.int,
  issuer: column.text,
  length: column.int,
  ends: column.int,
  type: column.int,
  removal: column.text,
  reason: column.text,
};

const human = player({ humansOnly: true, includeLoading: true, ignoreImmunity: true });

const playerOrSteamId = argument((line): Person => {
  const start = line.position;
  const account = parseSteamId(line.word());
  if (account !== undefined) return personWithAccount(account, "");
  line.position = start;
  const target = human.read(line);
  const person = personOf(target);
  if (person === undefined) throw new ArgumentError(phrases.notVerified(target.name));
  return person;
});

function rowsAbout(kind: Kind, { account, ip }: Person): Sql {
  const byId = sql`p.authid IN (${spellings(account)})`;
  if (kind === "comms") return byId;
  return sql`(type = 0 AND ${byId}) OR (type = 1 AND ip = ${ip === "" ? null : ip})`;
}

function newest(kind: Kind, person: Person): Sql {
  return sql`SELECT created, a.user AS issuer, length, ends, type, RemoveType AS removal, SUBSTR(reason, 1, 200) AS reason
    FROM ${table(kind)} p LEFT JOIN ${table("admins")} a ON a.aid = p.aid
    WHERE ${rowsAbout(kind, person)} ORDER BY created DESC, bid DESC LIMIT ${LISTED}`;
}

function line(date: string, issuer: string, length: string, ends: string, marks: string, reason: string): string {
  const who = truncate(issuer, ISSUER_BYTES).padEnd(ISSUER_BYTES);
  return printable([date.padEnd(10), who, length.padStart(9), ends.padEnd(10), marks, reason].join("  "));
}

function describe(kind: Kind, { created, issuer, length, ends, type, removal, reason }: Row<typeof columns>): string {
  const day = (time: number): string => formatTime("%Y-%m-%d", time);
  const lasts = length > 0 ? `${length}` : length === 0 ? "permanent" : "session";
  const marks = (kind === "bans" ? "" : type === BlockType.Mute ? "M  " : "G  ") + removal.padEnd(1);
  return line(day(created), issuer, lasts, length > 0 ? day(ends) : "", marks, reason);
}

async function list(admin: Caller, kind: Kind, person: Person): Promise<void> {
  const who = person.name === "" ? person.steamId : `${person.name} (${person.steamId})`;
  try {
    const rows = await read(newest(kind, person), columns);
    if (rows.length === 0) return admin.reply(tagged(kind === "bans" ? phrases.noBans(who) : phrases.noBlocks(who)));
    if (admin.player !== undefined && admin.fromChat) admin.reply(tagged(phrases.seeConsole()));
    admin.print(kind === "bans" ? phrases.bansOf(who) : phrases.blocksOf(who));
    admin.print(line("Date", "By", "Seconds", "Ends", kind === "bans" ? "R" : "T  R", "Reason"));
    for (const row of rows.toReversed()) admin.print(describe(kind, row));
    if (rows.length === LISTED) admin.print(phrases.onlyNewest(LISTED));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    console.error(`The history of ${who} could not be read: ${error.message}`);
    admin.reply(tagged(phrases.cannotRead()));
  }
}

adminCommand(
  "sm_listbans",
  { flag: "generic", description: "Lists a player's bans", args: { target: playerOrSteamId } },
  (admin, { target }) => list(admin, "bans", target),
);

adminCommand(
  "sm_listcomms",
  { flag: "generic", description: "Lists a player's mutes and gags", args: { target: playerOrSteamId } },
  (admin, { target }) => list(admin, "comms", target),
);
