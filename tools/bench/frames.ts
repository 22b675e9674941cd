// What the ban plugins cost the game's thread, beside SourceBans++: a join, a round of checks, and the worst frames.
import { describeError, type ServerOptions, startServer, type TestServer } from "../../lib/shim/index.ts";
import { account, hasMariadb, MariadbServer } from "../../test/support/mariadb-server.ts";
import { connect } from "../db/connect.ts";
import type { Database } from "../db/database.ts";
import { migrate } from "../db/migrate.ts";
import { databasesCfg, originalFamily, ourFamily, SOURCEMOD, withoutOriginal } from "./ban-servers.ts";
import { join, PLAYERS, type Scene, scenes } from "./frame-scenes.ts";
import { Profile, profiledFunctions } from "./profile.ts";
import type { Row } from "./row.ts";

const NANOSECONDS_AN_INSTRUCTION = 4.8;
/** A call of a plain native, such as one of `StringMap`. Work on a file or a database takes longer, and is left out. */
const INSTRUCTIONS_A_NATIVE = 13;
const ROUND_SECONDS = 15;
const ROUNDS = 20;

const settings =
  '"SourceBans"\n{\n"Config"\n{\n"DatabasePrefix" "sb"\n"ServerID" "1"\n"EnableAdmins" "1"\n"BackupConfigs" "1"\n}\n}\n';

let databases = 0;
let profile: Profile | undefined;

async function onServer<T>(
  port: number,
  family: ServerOptions,
  use: (server: TestServer, db: Database) => Promise<T> | T,
): Promise<T> {
  const database = `frames_${databases++}`;
  const db = await connect({ dialect: "mysql", ...account, port, database, prefix: "sb" }, { create: true });
  try {
    await migrate(db);
    const files = {
      [`${SOURCEMOD}/configs/databases.cfg`]: databasesCfg(port, database),
      [`${SOURCEMOD}/configs/sourcebans/sourcebans.cfg`]: settings,
    };
    const server = startServer({ ...family, files });
    try {
      server.advance(5);
      const result = await use(server, db);
      if (server.errors.length > 0) throw new Error(server.errors.map(describeError).join("\n"));
      return result;
    } finally {
      server.close();
    }
  } finally {
    await db.close();
  }
}

/** Means, less what the plugin spends in as long a time on an empty server. Collections are counted. */
function checkingCosts(server: TestServer): { join: number; round: number } {
  const { machine } = server.plugins.all.find(({ file }) => file.includes("sbpp_main"))!;
  const costOf = (work: string, run: () => void): number => {
    const before = machine.instructions;
    profile?.reset();
    run();
    if (work !== "") profile?.print(work);
    return machine.instructions - before;
  };
  const wait = (): void => server.advance(ROUNDS * ROUND_SECONDS);
  const idle = costOf("", wait);
  const joins = costOf(`${PLAYERS} joins`, () => {
    for (let n = 0; n < PLAYERS; n++) {
      join(server, n);
      server.advance(1);
    }
  });
  return {
    join: Math.round(joins / PLAYERS - idle / (ROUNDS * ROUND_SECONDS)),
    round: Math.round((costOf(`${ROUNDS} rounds`, wait) - idle) / ROUNDS),
  };
}

/** In milliseconds, of all the plugins together. What comes between two frames counts for the second. */
async function worstFrame(server: TestServer, db: Database, scene: Scene, isOurs: boolean): Promise<number> {
  const play = await scene.prepare(server, db, isOurs);
  const spent = (): number => server.counters.instructions + server.counters.nativeCalls * INSTRUCTIONS_A_NATIVE;
  let [before, worst] = [spent(), 0];
  const endFrame = (): void => {
    worst = Math.max(worst, spent() - before);
    before = spent();
  };
  server.clock.addTask("late", { due: () => 0, run: endFrame });
  profile?.reset();
  await play();
  if (isOurs) profile?.print(scene.work);
  return (worst * NANOSECONDS_AN_INSTRUCTION) / 1e6;
}

export async function measure(): Promise<Row[]> {
  if (!hasMariadb) return [{ work: "Frames", unit: "ms", note: "Install mariadb-server." }];
  const plugins = ourFamily();
  if (profiledFunctions > 0) profile = new Profile(plugins[0].smx);
  const original = originalFamily();
  const mariadb = await MariadbServer.create();
  try {
    const { port } = mariadb;
    const costs = await onServer(port, { plugins }, checkingCosts);
    const rows: Row[] = [
      { work: "One join in sbpp_main", unit: "instructions", ours: costs.join, limit: 60_000 },
      { work: `Its check of ${PLAYERS} players`, unit: "instructions", ours: costs.round, limit: 100_000 },
    ];
    for (const scene of scenes) {
      const ours = await onServer(port, { plugins }, (server, db) => worstFrame(server, db, scene, true));
      const row: Row = { work: `${scene.work}: worst frame`, unit: "ms", ours, ownLimit: 2, note: withoutOriginal };
      rows.push(row);
      if (!original) continue;
      try {
        row.theirs = await onServer(port, original, (server, db) => worstFrame(server, db, scene, false));
        row.note = undefined;
      } catch (error) {
        row.note = `The original: ${(error as Error).message.split("\n")[0]}`;
      }
    }
    return rows;
  } finally {
    await mariadb.stop();
  }
}
