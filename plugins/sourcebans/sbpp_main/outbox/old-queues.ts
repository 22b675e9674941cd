// Takes over what SourceBans++ left unsent. A row that is taken twice, after a crash, is still stored once.
import { OnConfigsExecuted } from "typepawn/sourcemod";
import { Caller, parseSteamId, steam2 } from "typepawn/std";
import { column, LocalDatabase, type Row, type Sql, sql, SqlError, sqlList, sqlName } from "typepawn/std/sql";
import { longestMinutes } from "../../common/lengths";
import { realAddress } from "../../common/people";
import { BlockType } from "../../common/standing";
import { newWrite, type Write } from "../../common/writes";
import { logFault } from "../faults";
import { nextTurn } from "../pace";
import { deliverNow } from "./delivery";
import { saveInFile } from "./saving";
import { ownSeat } from "./seats";

/** A queue may hold years of rows, which must not stall a frame. */
const ROWS_PER_FRAME = 10;

interface OldQueue {
  file: string;
  table: string;
  kind: "ban" | "block";
  /** What stands for the columns that only one of the two has. */
  ownColumns: Sql;
}

const columns = {
  position: column.int,
  steam_id: column.text,
  time: column.int,
  start_time: column.int,
  reason: column.text,
  name: column.text,
  ip: column.text,
  admin_id: column.text,
  admin_ip: column.text,
  type: column.int,
};

function writeFrom({ kind }: OldQueue, row: Row<typeof columns>): Write | undefined {
  const account = parseSteamId(row.steam_id);
  const isKnownType = kind === "ban" ? row.time >= 0 : row.type === BlockType.Mute || row.type === BlockType.Gag;
  if (account === undefined || row.start_time <= 0 || !isKnownType) return undefined;
  const steamId = row.steam_id.startsWith("STEAM_") ? row.steam_id : steam2(account);
  return {
    ...newWrite(kind, new Caller(), { steamId, account, name: row.name, ip: realAddress(row.ip) }, row.reason),
    type: row.type,
    time: row.start_time,
    length: row.time < 0 ? -1 : Math.min(row.time, longestMinutes(row.start_time)) * 60,
    byAuthid: row.admin_id,
    byIp: realAddress(row.admin_ip),
  };
}

async function moveRows(queue: OldQueue, file: LocalDatabase): Promise<void> {
  const table = sqlName(queue.table);
  let position = 0;
  let unusable = 0;
  for (;;) {
    const rows = file.query(
      sql`SELECT rowid AS position, *, ${queue.ownColumns} FROM ${table} WHERE rowid > ${position}
        ORDER BY rowid LIMIT ${ROWS_PER_FRAME}`,
      columns,
    );
    if (rows.length === 0) break;
    const writes: Write[] = [];
    const taken: number[] = [];
    for (const row of rows) {
      const write = writeFrom(queue, row);
      position = row.position;
      if (write === undefined) unusable++;
      else {
        writes.push(write);
        taken.push(position);
      }
    }
    if (writes.length > 0 && saveInFile(writes) === 0) break;
    file.execute(sql`DELETE FROM ${table} WHERE rowid IN (${sqlList(taken)})`);
    await nextTurn();
  }
  deliverNow();
  if (unusable > 0) logFault(`data/sqlite/${queue.file}.sq3 keeps ${unusable} with no valid Steam ID, time or type.`);
}

async function takeOver(queue: OldQueue): Promise<void> {
  if (!LocalDatabase.exists(queue.file)) return;
  try {
    // Or two servers in one folder would each send the same rows.
    if (ownSeat() !== 1) return;
    using file = new LocalDatabase(queue.file, { keepJournal: true });
    if (file.columnsOf(queue.table).length > 0) await moveRows(queue, file);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    logFault(`data/sqlite/${queue.file}.sq3 cannot be taken over, and is left as it is: ${error.message}`);
  }
}

let hasStarted = false;

// Not before, since `sb_id` may be set in `server.cfg`.
OnConfigsExecuted(() => {
  if (hasStarted) return;
  hasStarted = true;
  void takeOver({ file: "sourcebans-queue", table: "queue", kind: "ban", ownColumns: sql`0 AS type` });
  void takeOver({ file: "sourcecomms-queue", table: "queue2", kind: "block", ownColumns: sql`NULL AS ip` });
});
