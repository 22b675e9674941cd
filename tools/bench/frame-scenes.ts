// The heaviest moments of the ban plugins. Each scene ends by making sure that its work was done.
import path from "node:path";
import Sqlite from "better-sqlite3";
import { Databases, type Player, type TestServer } from "../../lib/shim/index.ts";
import type { Database } from "../db/database.ts";
import { SOURCEMOD } from "./ban-servers.ts";

export const PLAYERS = 32;
export const ADMINS = 10_000;
export const WRITES = 1000;

export interface Scene {
  readonly work: string;
  /** For what the original has no counterpart of. */
  readonly isOursAlone?: boolean;
  readonly aboutOriginal?: string;
  /** Does what is not measured, and gives what is. */
  prepare(server: TestServer, db: Database, isOurs: boolean): Promise<() => Promise<void>>;
}

export const idOf = (n: number): string => `STEAM_1:0:${100_000_000 + n}`;
export const addressOf = (n: number): string => `203.0.113.${100 + n}`;

export function join(server: TestServer, n: number): Player {
  return server.join(`Player ${n}`, { steamId: idOf(n), ip: addressOf(n) });
}

const joinAll = (server: TestServer): Player[] => Array.from({ length: PLAYERS }, (_, n) => join(server, n));

function demand(isDone: boolean, what: string): void {
  if (!isDone) throw new Error(`The scene did not go as planned: ${what}`);
}

const joins: Scene = {
  work: `${PLAYERS} joins in one frame`,
  async prepare(server, db) {
    await db.table("bans").insert({ authid: idOf(PLAYERS - 1), reason: "Cheating" });
    return async () => {
      const players = joinAll(server);
      server.advance(15);
      demand(players.findIndex(({ connected }) => !connected) === PLAYERS - 1, "only the last is banned");
    };
  },
};

/** The first of them are the players. */
export async function addSupporters(db: Database): Promise<void> {
  await db.table("srvgroups").insert({ name: "Supporters", flags: "a", immunity: 1, groups_immune: "" });
  await db.query(`insert into sb_admins (user, authid, password, gid, email, extraflags, srv_group, srv_flags)
    select concat('Supporter ', seq), concat('STEAM_0:0:', 99999999 + seq), '', 0, '', 0, 'Supporters', ''
    from seq_1_to_${ADMINS}`);
  await db.query(`insert into sb_admins_servers_groups (admin_id, group_id, srv_group_id, server_id)
    select aid, 0, -1, 1 from sb_admins where user like 'Supporter%'`);
}

const rehash: Scene = {
  work: `A rehash of ${ADMINS.toLocaleString("en")} admins, one of them removed`,
  aboutOriginal: "The original puts the removed admin back from its backup, until the next rehash.",
  async prepare(server, db, isOurs) {
    await addSupporters(db);
    server.command("sm_rehash");
    server.advance(40);
    const players = joinAll(server);
    server.advance(15);
    await db.table("admins").where({ user: "Supporter 1" }).delete();
    return async () => {
      server.command("sm_rehash");
      server.advance(40);
      const lastWithout = players.findLastIndex(({ client }) => !client.admin);
      if (isOurs) demand(lastWithout === 0, "only the first has lost their rights");
      else demand(lastWithout === -1, "all have their rights");
    };
  },
};

const originalQueue = (server: TestServer): Sqlite.Database =>
  new Sqlite(path.join(server.files.root, SOURCEMOD, "data/sqlite/sourcebans-queue.sq3"));

/** SourceBans++ queues only the bans of players who are present, so its queue is filled from outside. */
function fillOriginalQueue(server: TestServer): void {
  const file = originalQueue(server);
  const insert = file.prepare("insert into queue values (?, 0, ?, 'Team killing', '', '', 'STEAM_ID_SERVER', '')");
  file.transaction(() => {
    for (let n = 0; n < WRITES; n++) insert.run(idOf(1000 + n), server.clock.unixTime);
  })();
  file.close();
}

function isOriginalQueueEmpty(server: TestServer): boolean {
  const file = originalQueue(server);
  const isEmpty = file.prepare("select 1 from queue").get() === undefined;
  file.close();
  return isEmpty;
}

const outbox: Scene = {
  work: `An outbox of ${WRITES.toLocaleString("en")} bans draining`,
  aboutOriginal: "The original sends them to its queue's own file, and so loses them.",
  async prepare(server, db, isOurs) {
    const { network } = server.use(Databases);
    if (isOurs) {
      network.down = true;
      // The first write finds the outage, so that the others are answered at once and do not all wait for that.
      server.command(`sm_addban 0 "${idOf(999)}" Cheating`);
      server.advance(60);
      for (let n = 0; n < WRITES; n++) server.command(`sm_addban 0 "${idOf(1000 + n)}" Team killing`);
      server.advance(2);
    } else fillOriginalQueue(server);
    return async () => {
      network.down = false;
      // Theirs looks at its queue every five minutes.
      server.advance(isOurs ? 60 : 400);
      const stored = (await db.table("bans").where({ reason: "Team killing" })).length;
      if (isOurs) demand(stored === WRITES, "every ban is stored");
      else demand(stored === 0 && isOriginalQueueEmpty(server), "every ban has left the queue, and none is stored");
    };
  },
};

const answers: Scene = {
  work: `${WRITES.toLocaleString("en")} commands that an outage has kept waiting`,
  isOursAlone: true,
  async prepare(server) {
    server.use(Databases).network.down = true;
    for (let n = 0; n < WRITES; n++) server.command(`sm_addban 0 "${idOf(1000 + n)}" Team killing`);
    return async () => {
      server.advance(10);
      demand(server.console.filter((line) => line.includes("saved here")).length === WRITES, "each is answered");
    };
  },
};

export const scenes = [joins, rehash, outbox, answers];
