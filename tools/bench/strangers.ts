import type { Database } from "../db/database.ts";

/** Fills a MariaDB's `bans` and `comms` with `count` rows each, about accounts from 10,000,000 up and addresses in 11/8. */
export async function fillWithStrangers(db: Database, count: number): Promise<void> {
  const id = "concat('STEAM_', seq % 2, ':', seq div 2 % 2, ':', 5000000 + seq * 7919 % 400000000)";
  const times = "1500000000 + seq, 1500000000 + seq + (seq % 3) * 3600, (seq % 3) * 3600";
  const shared = "authid, name, created, ends, length, reason, RemoveType";
  const values = `${id}, concat('Player ', seq), ${times}, 'Cheating', if(seq % 5 = 0, 'U', null)`;
  await db.query(`insert into ${db.name("bans")} (${shared}, type, ip)
    select ${values}, seq % 10 = 0, inet_ntoa(184549376 + seq * 13 % 16777216) from seq_1_to_${count}`);
  await db.query(
    `insert into ${db.name("comms")} (${shared}, type) select ${values}, 1 + seq % 2 from seq_1_to_${count}`,
  );
  await db.query(`analyze table ${db.name("bans")}, ${db.name("comms")}`);
}
