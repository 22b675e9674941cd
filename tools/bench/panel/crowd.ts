// Makes any number of likely bans inside the database, which is many times faster than sending them.
import type { Database } from "../../db/database.ts";

export interface Crowd {
  /** With a tenth as many blocks, half as many refused joins, and a twentieth as many comments. */
  bans: number;
  /** They are spread over this many days up to now. */
  days: number;
  /** Issuers and servers are numbered from 1 up to these. */
  admins: number;
  servers: number;
}

const words = (text: string): string[] => text.split(" ");
const openings = words(
  "Al Bar Bro Cal Cor Dar Dex El Fen Fro Gal Gri Hal Hex Iv Jar Jo Kel Kor Lun Lex Mar Mor Nex Nor Ol Pax Pim Quin Rav Ru Sol Sky Tam Tor Ul Vel Vor Wren Xan Yor Zed Ан Ми Jö",
);
const middles = words("a e i o u ar er ir or an en in on al el il ol ab ed ig om us ath esh ick ov ux ay ey oo ee");
const endings = words(
  "bo by da den dor fy go ka kin la lo ly ma mir na nix no ra ric ro sa son ta tek to va vin wick xy za zor ša",
);
/** Each is in about 3% of the names. */
export const commonWords = words(
  "Sniper Wolf Ghost Tank Medic Hunter Noob King Fox Rush Pilot Witch TTV Pro Cat Storm Zero",
);
const banReasons = [
  "Aimbot",
  "Wallhack",
  "Griefing",
  "Team killing",
  "Speed hack",
  "Ban evasion",
  "Rage quitting in a ranked match",
  "Abusing a map exploit",
  "Harassing other players",
  "Blocking the safe room",
  "Advertising",
];
const blockReasons = [
  "Microphone spam",
  "Chat spam",
  "Insults",
  "Music over voice",
  "Advertising",
  "Ghosting for the other team",
];
const liftReasons = ["Appeal accepted", "Wrong player", "The demo shows no cheat"];
const remarks = [
  "Seen from spectator for two rounds.",
  "Third time this month.",
  "The demo leaves no doubt.",
  "Warned twice.",
];

/** Pieces of SQL over the counter `seq`, for either engine. */
class Pieces {
  constructor(private readonly db: Database) {}

  over(count: number): string {
    if (this.db.dialect === "mysql") return `seq_1_to_${count}`;
    return `(with recursive s(seq) as (select 1 union all select seq + 1 from s where seq < ${count}) select seq from s)`;
  }

  divided(number: string, by: number): string {
    return `(${number} ${this.db.dialect === "mysql" ? "div" : "/"} ${by})`;
  }

  /** From 0 up to below `count`. Each `salt` gives an order of its own. */
  random(of: string, salt: number, count: number): string {
    const mixed = `((${of} + ${salt * 7919}) * 48271 % 2147483647)`;
    return `(${mixed} * ${mixed} % 2147483629 % ${count})`;
  }

  pick(of: string, salt: number, choices: (string | number)[]): string {
    const place = this.random(of, salt, choices.length);
    if (typeof choices[0] === "number")
      return `case ${place} ${choices.map((choice, n) => `when ${n} then ${choice}`).join(" ")} end`;
    const width = Math.max(...choices.map((choice) => String(choice).length));
    return `rtrim(substr('${choices.map((choice) => String(choice).padEnd(width)).join("")}', ${place} * ${width} + 1, ${width}))`;
  }

  name(person: string): string {
    const own = [openings, middles, endings].map((parts, salt) => this.pick(person, salt + 1, parts));
    const more = `case ${person} % 4 when 0 then '' when 1 then ${this.random(person, 4, 1000)} else concat(' ', ${this.pick(person, 5, commonWords)}) end`;
    return `concat(${own.join()}, ${more})`;
  }

  steamId(person: string): string {
    return `concat('STEAM_', seq % 2, ':', ${person} % 2, ':', 5000000 + ${person} * 7919 % 800000011)`;
  }

  /** In 198.18.0.0/15, which is set aside for benchmarks. */
  address(person: string): string {
    return `concat('198.', 18 + ${person} % 2, '.', ${this.random(person, 6, 256)}, '.', 1 + ${this.random(person, 7, 254)})`;
  }
}

export async function fillCrowd(db: Database, { bans, days, admins, servers }: Crowd): Promise<void> {
  const sql = new Pieces(db);
  const now = await db.now();
  const span = days * 86_400;
  const timeOf = (count: number): string =>
    `(${now - span} + ${sql.divided(`(seq * ${span})`, count)} - ${sql.random("seq", 8, Math.ceil((span / count) * 6))})`;
  const server = `1 + ${sql.random("seq", 9, servers)}`;
  const admin = `1 + ${sql.random("seq", 10, admins)}`;
  const isLifted = `${sql.random("seq", 11, 12)} = 0`;
  // As the PHP panel would have marked them.
  const isExpired = `length > 0 and created + length < ${now - 86_400}`;
  const lengths = [0, 0, 0, 1800, 3600, 86_400, 86_400, 604_800, 604_800, 2_592_000];

  const punish = (table: string, count: number, reasons: string[], own: Record<string, string>): Promise<unknown> => {
    const columns = {
      authid: sql.steamId("person"),
      name: sql.name("person"),
      created: "created",
      ends: "created + length",
      length: "length",
      reason: `concat(${sql.pick("seq", 12, reasons)}, case when seq % 5 = 0 then concat(', round ', 1 + seq % 29) else '' end)`,
      aid: admin,
      sid: server,
      RemoveType: `case when ${isLifted} then 'U' when ${isExpired} then 'E' end`,
      RemovedBy: `case when ${isLifted} then 1 when ${isExpired} then 0 end`,
      RemovedOn: `case when ${isLifted} then created when ${isExpired} then created + length end`,
      ureason: `case when ${isLifted} then ${sql.pick("seq", 13, liftReasons)} end`,
      ...own,
    };
    // One in five is somebody who was punished before.
    const person = `case when seq % 5 = 0 then 1 + ${sql.random("seq", 14, bans)} else seq end`;
    return db.query(`insert into ${db.name(table)} (${Object.keys(columns).join()}) select ${Object.values(columns).join()}
      from (select seq, ${person} as person, ${timeOf(count)} as created, ${sql.pick("seq", 15, lengths)} as length
      from ${sql.over(count)} limit ${count}) made order by seq`);
  };

  const [blocks, refusals, comments] = [10, 2, 20].map((share) => Math.ceil(bans / share));
  await punish("bans", bans, banReasons, {
    type: "seq % 20 = 7",
    authid: `case when seq % 20 = 7 then '' else ${sql.steamId("person")} end`,
    ip: sql.address("person"),
  });
  await punish("comms", blocks, blockReasons, { type: "1 + seq % 2" });
  await db.query(`insert into ${db.name("banlog")} (sid, time, name, bid)
    select sid, created + 1, name, bid from ${db.name("bans")} where bid % 2 = 0 limit ${refusals}`);
  await db.query(`insert into ${db.name("comments")} (bid, type, aid, commenttxt, added)
    select seq * 20, 'B', ${admin}, ${sql.pick("seq", 16, remarks)}, ${timeOf(comments)} from ${sql.over(comments)}`);
}
