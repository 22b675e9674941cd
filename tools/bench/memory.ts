// The memory that the suite reserves, and how much of it is alive early and late in a server's life.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { compileAll, type CompiledPlugin, pluginNameOf } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { Databases, describeError, type Player, startServer, type TestServer } from "../../lib/shim/index.ts";
import { suiteEntries } from "../build/suite.ts";
import { longestCollection } from "./collector.ts";
import type { Row } from "./row.ts";

const MAPS = Number(process.env.TYPEPAWN_MAPS ?? 1000);
const BURSTS_PER_MAP = 10;
const BURST = 10;
const MEGABYTE = 1024 * 1024;

/** The plugin's entry file, with a command that collects and prints how many bytes are alive. */
function withProbe(entry: string, folder: string): string {
  const source = readFileSync(entry, "utf8").replaceAll(
    /(from|import) "\./g,
    `$1 "${path.relative(folder, path.dirname(entry))}/.`,
  );
  return `${source}
    import { collect } from "${path.relative(folder, path.join(packageRoot, "codegen/runtime/collector"))}";
    import { serverCommand as probeCommand } from "typepawn/std";
    probeCommand("live_bytes", {}, () => console.log(collect() * 4));`;
}

function compileWithProbes(entries: string[]): CompiledPlugin[] {
  const folder = mkdtempSync(path.join(tmpdir(), "typepawn-memory-"));
  try {
    const copies = entries.map((entry) => path.join(folder, `${pluginNameOf(entry)}.ts`));
    copies.forEach((copy, index) => writeFileSync(copy, withProbe(entries[index], folder)));
    return compileAll(copies);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Everyone is a stranger. Each map has a ban, a refused join, a gag and a report. */
function playMap(server: TestServer, map: number): void {
  for (let burst = 0; burst < BURSTS_PER_MAP; burst++) {
    const first = 1_000_000 + (map * BURSTS_PER_MAP + burst) * BURST;
    const players: Player[] = [];
    for (let n = 0; n < BURST; n++) {
      players.push(server.join(`Player ${first + n}`, { steamId: `STEAM_1:0:${first + n}`, team: 1 + (n % 3) }));
    }
    server.advance(1);
    if (burst === 0) {
      const [reporter, gagged, banned] = players;
      reporter.command(`sm_report #${banned.userId} is rude to everyone`);
      server.command(`sm_gag #${gagged.userId} 5 spam; sm_ban #${banned.userId} 5 rude`);
      const again = server.join("Again", { steamId: banned.steamId });
      server.advance(1);
      if (again.connected) throw new Error("A banned player was let in");
    }
    if (burst === BURSTS_PER_MAP - 1) server.changeLevel(map % 2 === 0 ? "c2m1_highway" : "c1m1_hotel");
    for (const player of players) if (player.connected) player.leave();
  }
  server.advance(5);
  server.use(Databases).operations.length = 0;
  server.clearOutput();
  if (server.errors.length > 0) throw new Error(server.errors.map(describeError).join("\n"));
}

/** The most is alive, and so a collection takes longest, with every slot taken. */
function fillServer(server: TestServer): void {
  for (let n = 1; n <= server.game.maxClients; n++)
    server.join(`Last player ${n}`, { steamId: `STEAM_1:0:${n}`, team: 1 + (n % 3) });
  server.advance(5);
}

function usage(server: TestServer): { kilobytes: number; handles: number } {
  const bytes = server.command("live_bytes").split("\n").map(Number);
  if (bytes.length !== server.plugins.all.length) throw new Error("A plugin did not answer the probe");
  return { kilobytes: bytes.reduce((sum, each) => sum + each) / 1024, handles: server.handles.all.length };
}

export async function measure(): Promise<Row[]> {
  const server = startServer({
    game: "l4d2",
    plugins: compileWithProbes(suiteEntries()),
    copy: { "addons/sourcemod/translations": path.join(packageRoot, "translations") },
  });
  try {
    const reserved = (prefix: string): number =>
      server.plugins.all
        .filter(({ file }) => file.startsWith(prefix))
        .reduce((sum, { memory }) => sum + memory.size / MEGABYTE, 0);
    // By half way, the lists of recent players and issuers have reached their limits.
    for (let map = 0; map < MAPS / 2; map++) playMap(server, map);
    const early = usage(server);
    for (let map = MAPS / 2; map < MAPS; map++) playMap(server, map);
    const late = usage(server);
    fillServer(server);
    const life = `${(MAPS * BURSTS_PER_MAP * BURST).toLocaleString("en")} joins and ${MAPS.toLocaleString("en")} maps`;
    return [
      { work: `Memory of the ${server.plugins.all.length} plugins`, unit: "MB", ours: reserved(""), limit: 8 },
      { work: "Of that, the six SourceBans plugins", unit: "MB", ours: reserved("sbpp_") },
      {
        work: `Alive after ${life}, against half way`,
        unit: "KB",
        ours: late.kilobytes,
        theirs: early.kilobytes,
        limit: 1.01,
      },
      { work: "Handles, likewise", unit: "count", ours: late.handles, theirs: early.handles, limit: 1 },
      ...(await longestCollection(server, "live_bytes")),
    ];
  } finally {
    server.close();
  }
}
