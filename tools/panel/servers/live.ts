// What the game servers last said of themselves. However many people look, they are asked once in a while.
import { setTimeout as sleep } from "node:timers/promises";
import { queryServers, type QueryResult, type ServerInfo } from "../../live/query.ts";
import { decodeField } from "../../network/entities.ts";
import { addressOf, type ServerRow } from "../../network/servers.ts";
import type { Panel } from "../core/panel.ts";

export interface LiveServer {
  row: ServerRow;
  game: string | null;
  icon: string | null;
  /** Null while it does not answer, and absent until it has been asked. */
  info?: ServerInfo | null;
}

interface Round {
  addresses: string;
  started: number;
  done: Promise<void>;
  /** By address. The round before fills it until this one is done. */
  results: Map<string, QueryResult>;
}

const freshMs = 15_000;
const rounds = new WeakMap<Panel, Round>();

function roundFor(panel: Panel, servers: ServerRow[]): Round {
  const addresses = servers.map(addressOf);
  const last = rounds.get(panel);
  const age = Date.now() - (last?.started ?? 0);
  if (last?.addresses === addresses.join() && age < freshMs + panel.serverSeconds * 1000) return last;
  const round: Round = {
    addresses: addresses.join(),
    started: Date.now(),
    results: last && age < 20 * freshMs ? last.results : new Map(),
    done: queryServers(servers, panel.serverSeconds, { withPlayers: true }).then(
      (results) => void (round.results = new Map(results.map((result, place) => [addresses[place], result]))),
      (error: Error) => panel.log(`the game servers could not be asked: ${error.message}`),
    ),
  };
  rounds.set(panel, round);
  return round;
}

/** The enabled servers, by game and then number. Without `patient`, a silent one holds up only the first asker, briefly. */
export async function liveServers(panel: Panel, { patient }: { patient: boolean }): Promise<LiveServer[]> {
  const { db } = panel;
  const rows: (ServerRow & { game: string | null; icon: string | null })[] = await db
    .table("servers as s")
    .leftJoin(db.name("mods as m"), "m.mid", "s.modid")
    .select("s.*", "modfolder", "steam_universe", "m.name as game", "icon")
    .whereNot("s.enabled", 0)
    .orderBy(["modid", "sid"]);
  if (rows.length === 0) return [];
  const round = roundFor(panel, rows);
  const patience = round.started + 400 - Date.now();
  if (patient) await round.done;
  else if (round.results.size === 0 && patience > 0) await Promise.race([round.done, sleep(patience)]);
  return rows.map(({ game, icon, ...row }) => {
    const result = round.results.get(addressOf(row));
    const info = result && ("error" in result ? null : result);
    return { row: { ...row, rcon: decodeField(row.rcon) }, game: game && decodeField(game), icon, info };
  });
}

/** Asks nobody. */
export function lastKnownName(panel: Panel, server: ServerRow): string | undefined {
  const result = rounds.get(panel)?.results.get(addressOf(server));
  return result && "name" in result ? result.name : undefined;
}
