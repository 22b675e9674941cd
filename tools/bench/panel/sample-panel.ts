// A running panel with the sample community, in a folder that goes when it stops.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseDatabaseUrl } from "../../db/address.ts";
import { connect } from "../../db/connect.ts";
import type { Database } from "../../db/database.ts";
import { migrate } from "../../db/migrate.ts";
import { servePanel, type RunningPanel, type ServeOptions } from "../../panel/serve.ts";
import { fillSample } from "./sample.ts";
import { standInServer, type Game } from "./stand-in-server.ts";

const games: Game[] = [
  {
    name: "Safe Room | Versus",
    map: "c2m1_highway",
    maxPlayers: 8,
    players: ["Tovi", "Fenn", "Pia's Goat", "Юля", "nightjar", "Okoro", "Søren"],
  },
  { name: "Safe Room | Campaign", map: "c5m2_park", maxPlayers: 4, players: ["Dexaro TTV", "Mirelle", "oat milk"] },
  {
    name: "Safe Room | Payload",
    map: "pl_upward",
    maxPlayers: 24,
    players: ["Quill", "Hat Trick", "Brzoza", "medic!"],
  },
];

export async function samplePanel(
  options: Pick<ServeOptions, "port" | "log" | "steamEndpoint">,
): Promise<RunningPanel & { db: Database }> {
  const dataFolder = mkdtempSync(join(tmpdir(), "typepawn-demo-"));
  const servers = await Promise.all(games.map(standInServer));
  const db = await connect(parseDatabaseUrl(`sqlite:${join(dataFolder, "sample.sq3")}`), { create: true });
  const release = async (): Promise<void> => {
    for (const server of servers) server.close();
    await db.close();
    rmSync(dataFolder, { recursive: true, force: true });
  };
  try {
    await migrate(db);
    await fillSample(
      db,
      servers.map(({ port }) => port),
    );
    const panel = await servePanel({ ...options, db, dataFolder });
    return { ...panel, db, close: () => panel.close().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}
