// The scenes of frame-scenes.ts on real SourceMod, where a frame also has what the shim's price leaves out.
import { existsSync, readFileSync } from "node:fs";
import type { CompiledPlugin } from "../../codegen/compile.ts";
import type { MariadbServer } from "../../test/support/mariadb-server.ts";
import type { Database } from "../db/database.ts";
import { limits } from "./frame-costs.ts";
import { addressOf, addSupporters, ADMINS, idOf, PLAYERS, WRITES } from "./frame-scenes.ts";
import { profiledFunctions } from "./profile.ts";
import type { Row } from "./row.ts";
import { type Frame, type TimedServer, withTimedServer } from "./timed-server.ts";

const numbers = (count: number): number[] => Array.from({ length: count }, (_, n) => n);
const arrivals = numbers(PLAYERS).flatMap((n) => [
  `mock connect P${n} ${idOf(n)} ${addressOf(n)}`,
  `mock authorize P${n}`,
  `mock enter P${n}`,
]);

function rowsOf(work: string, frames: Frame[], ownLimit?: number): Row[] {
  if (profiledFunctions > 0) {
    const longest = [...frames.entries()].sort(([, a], [, b]) => b.cpu - a.cpu).slice(0, profiledFunctions);
    console.log(`${work}: ${longest.map(([n, { cpu }]) => `frame ${n}, ${cpu} ms`).join("; ")}`);
  }
  return (["cpu", "clock"] as const).map((kind) => {
    const times = frames.map((frame) => frame[kind]);
    const long = times.filter((time) => time > limits.frameMilliseconds).length;
    return {
      work: `Real: ${work}`,
      unit: kind === "cpu" ? "ms of CPU" : "ms",
      ours: Math.max(...times),
      ownLimit,
      note: `${long} of ${frames.length} frames over ${limits.frameMilliseconds} ms`,
    };
  });
}

/** The last player is banned. */
async function burst(server: TimedServer): Promise<Frame[]> {
  const kicks = (): number => server.real.output.filter((line) => line.includes('"kind":"kick"')).length;
  const before = kicks();
  const frames = await server.framesOf(async () => {
    await server.type(...arrivals);
    await server.until("one is removed", () => kicks() === before + 1);
  });
  await server.untilStatusHas(`Players: ${PLAYERS - 1} of ${PLAYERS - 1} checked`);
  return frames;
}

async function leaveAll(server: TimedServer, count: number): Promise<void> {
  await server.type(...numbers(count).map((n) => `mock leave P${n}`));
  await server.real.wait(1);
}

async function rehash(server: TimedServer, db: Database): Promise<Frame[]> {
  const backup = server.real.folder.path("configs/sourcebans/sb_admins.cfg");
  const backedUp = (): number =>
    existsSync(backup) ? (readFileSync(backup, "utf8").match(/Supporter \d/g)?.length ?? 0) : 0;
  const rehashTo = async (count: number): Promise<void> => {
    await server.type("sm_rehash");
    await server.until(`${count} admins are backed up`, () => backedUp() === count);
    // The cache is filled by turns with the backup, and may be a little behind.
    await server.real.wait(2);
  };
  await addSupporters(db);
  await rehashTo(ADMINS);
  await db.table("admins").where({ user: "Supporter 1" }).delete();
  return server.framesOf(() => rehashTo(ADMINS - 1));
}

async function drain(server: TimedServer, db: Database, mariadb: MariadbServer): Promise<Frame[]> {
  await mariadb.kill();
  await server.type(`sm_addban 0 "${idOf(999)}" Cheating`);
  await server.untilStatusHas("down");
  await server.type(...numbers(WRITES).map((n) => `sm_addban 0 "${idOf(1000 + n)}" Team killing`));
  await server.real.wait(0.5);
  return server.framesOf(async () => {
    await mariadb.start();
    const stored = (): Promise<unknown[]> => db.table("bans").where({ reason: "Team killing" }).select("bid");
    await server.until("every ban is stored", async () => (await stored()).length === WRITES);
  });
}

function burstsWithoutPlugins(): Promise<Frame[]> {
  return withTimedServer([], {}, async (server) => {
    await server.type(...arrivals);
    await leaveAll(server, PLAYERS);
    return server.framesOf(() => server.type(...arrivals));
  });
}

export async function realFrames(
  plugins: CompiledPlugin[],
  files: Record<string, string>,
  db: Database,
  mariadb: MariadbServer,
): Promise<Row[]> {
  const limit = limits.frameMilliseconds;
  await db.table("bans").insert({ authid: idOf(PLAYERS - 1), reason: "Cheating" });
  const rows = rowsOf(`${PLAYERS} joins with no plugin`, await burstsWithoutPlugins());
  return withTimedServer(plugins, files, async (server) => {
    await server.untilStatusHas("connected to MySQL");
    await server.real.wait(1);
    rows.push(...rowsOf(`${PLAYERS} joins, the first since the start`, await burst(server), limit));
    await leaveAll(server, PLAYERS - 1);
    rows.push(...rowsOf(`${PLAYERS} joins`, await burst(server), limit));
    rows.push(...rowsOf("the outbox", await drain(server, db, mariadb), limit));
    rows.push(...rowsOf("the rehash", await rehash(server, db), limit));
    return rows;
  });
}
