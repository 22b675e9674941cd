import { ofOwner } from "../../fleet/apply.ts";
import type { Server } from "../../fleet/file/fleet.ts";
import { compare, isInterrupted } from "../../fleet/plan.ts";
import { reloadsDue } from "../../fleet/reload.ts";
import { Stamps } from "../../fleet/stamps.ts";
import type { Tree } from "../../fleet/tree/wanted.ts";
import { describeHold, holdOn, type Hold } from "../../install/hold.ts";
import { runningOn } from "../../install/lock.ts";
import { changesOf } from "../../install/plan.ts";
import { queryServers, type QueryResult } from "../../live/query.ts";
import type { Site } from "../../site/site.ts";
import { Survey } from "../../site/survey.ts";
import { exitCode, print, printTable } from "../owner/output.ts";
import type { TreeOptions } from "./plan.ts";
import { count, Session } from "./session.ts";

interface Files {
  changes: number;
  applying: boolean;
  interrupted: boolean;
  reloadDue: boolean;
  lock?: Hold;
}

async function filesOn(site: Site, tree: Tree): Promise<Files> {
  const survey = new Survey(site);
  const found = await compare(survey, new Stamps(site), tree);
  const applying = (await runningOn(site)) !== undefined;
  return {
    changes: ofOwner(changesOf(found.steps)).length,
    applying,
    interrupted: isInterrupted(found) && !applying,
    reloadDue: (await reloadsDue(survey)).length > 0,
    lock: await holdOn(survey),
  };
}

function describeFiles(files: Files | undefined): string {
  if (!files) return "not reached";
  if (files.applying || files.interrupted) return files.applying ? "being changed" : "stopped part way";
  if (files.changes > 0) return `${count(files.changes, "change")} to apply`;
  return files.reloadDue ? "applied, not reloaded" : "applied";
}

function describeGame(game: QueryResult | undefined): string {
  if (!game || "error" in game) return game?.error ?? "no address";
  return `${game.players - game.bots}/${game.maxPlayers} on ${game.map}`;
}

async function gamesOf(servers: Server[], seconds: number): Promise<Map<Server, QueryResult>> {
  const asked = servers.filter(({ address }) => address);
  const results =
    asked.length > 0
      ? await queryServers(
          asked.map(({ address }) => address!),
          seconds,
        )
      : [];
  return new Map(asked.map((server, index) => [server, results[index]]));
}

export async function status(names: string[], options: TreeOptions & { timeout: number }): Promise<void> {
  const session = new Session(names, options);
  const trees = session.trees(options.from);
  const [outcomes, games] = await Promise.all([
    session.onSites((site, server) => filesOn(site, trees.get(server)!)),
    gamesOf(session.servers, options.timeout),
  ]);
  if (outcomes.some(({ error }) => error)) process.exitCode = exitCode.unanswered;
  const rows = outcomes.map(({ server, value, error }) => ({
    server: server.name,
    at: server.at.label,
    files: value,
    error: error?.message,
    game: games.get(server),
  }));
  if (options.json) return print(session.toJson(rows, 2));
  const { secrets } = session.fleet;
  await printTable(rows, {
    Server: ({ server }) => server,
    Files: ({ files }) => describeFiles(files),
    Game: ({ game }) => secrets.hide(describeGame(game)),
    Lock: ({ files }) => files?.lock && secrets.hide(describeHold(files.lock)),
  });
  session.warnOfFailures(outcomes);
}
