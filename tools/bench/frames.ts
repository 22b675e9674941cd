// What the ban plugins cost the game's thread, beside SourceBans++: a join, a round of checks, and the worst frames.
import { describeError, type ServerOptions, startServer, type TestServer } from "../../lib/shim/index.ts";
import { account, hasMariadb, MariadbServer } from "../../test/support/mariadb-server.ts";
import { connect } from "../db/connect.ts";
import type { Database } from "../db/database.ts";
import { migrate } from "../db/migrate.ts";
import { databasesCfg, originalFamily, ourFamily, SOURCEMOD, withoutOriginal } from "./ban-servers.ts";
import { checkingCosts, limits, worstFrame } from "./frame-costs.ts";
import { PLAYERS, type Scene, scenes } from "./frame-scenes.ts";
import { Profile, profiledFunctions } from "./profile.ts";
import { realFrames } from "./real-frames.ts";
import type { Row } from "./row.ts";

const settings =
  '"SourceBans"\n{\n"Config"\n{\n"DatabasePrefix" "sb"\n"ServerID" "1"\n"EnableAdmins" "1"\n"BackupConfigs" "1"\n}\n}\n';

let databases = 0;
let profile: Profile | undefined;

/** `files` set a server up for the new database. */
async function onDatabase<T>(
  port: number,
  use: (db: Database, files: Record<string, string>) => Promise<T>,
): Promise<T> {
  const database = `frames_${databases++}`;
  const db = await connect({ dialect: "mysql", ...account, port, database, prefix: "sb" }, { create: true });
  try {
    await migrate(db);
    return await use(db, {
      [`${SOURCEMOD}/configs/databases.cfg`]: databasesCfg(port, database),
      [`${SOURCEMOD}/configs/sourcebans/sourcebans.cfg`]: settings,
    });
  } finally {
    await db.close();
  }
}

function onServer<T>(
  port: number,
  family: ServerOptions,
  use: (server: TestServer, db: Database) => Promise<T> | T,
): Promise<T> {
  return onDatabase(port, async (db, files) => {
    const server = startServer({ ...family, files });
    try {
      server.advance(5);
      const result = await use(server, db);
      if (server.errors.length > 0) throw new Error(server.errors.map(describeError).join("\n"));
      return result;
    } finally {
      server.close();
    }
  });
}

async function playScene(server: TestServer, db: Database, scene: Scene, isOurs: boolean): Promise<number> {
  const play = await scene.prepare(server, db, isOurs);
  profile?.reset();
  const worst = await worstFrame(server, play);
  if (isOurs) profile?.print(scene.work);
  return worst;
}

export async function measure(): Promise<Row[]> {
  if (!hasMariadb) return [{ work: "Frames", unit: "ms", note: "Install mariadb-server." }];
  const plugins = ourFamily();
  if (profiledFunctions > 0) profile = new Profile(plugins[0].smx);
  const original = originalFamily();
  const mariadb = await MariadbServer.create();
  try {
    const { port } = mariadb;
    const costs = await onServer(port, { plugins }, (server) => checkingCosts(server, profile));
    const rows: Row[] = [
      { work: "One join in sbpp_main", unit: "instructions", ours: costs.join, limit: limits.join },
      { work: `Its check of ${PLAYERS} players`, unit: "instructions", ours: costs.round, limit: limits.round },
    ];
    for (const scene of scenes) {
      const ours = await onServer(port, { plugins }, (server, db) => playScene(server, db, scene, true));
      const row: Row = { work: `${scene.work}: worst frame`, unit: "ms", ours, ownLimit: limits.frameMilliseconds };
      rows.push(row);
      if (scene.isOursAlone) continue;
      row.note = original ? scene.aboutOriginal : withoutOriginal;
      if (!original) continue;
      try {
        row.theirs = await onServer(port, original, (server, db) => playScene(server, db, scene, false));
      } catch (error) {
        row.note = `The original: ${(error as Error).message.split("\n")[0]}`;
      }
    }
    if (!process.env.SRCDS) return [...rows, { work: "Real frames", unit: "ms", note: "Set SRCDS" }];
    return [...rows, ...(await onDatabase(port, (db, files) => realFrames(plugins, files, db, mariadb)))];
  } finally {
    await mariadb.stop();
  }
}
