// Two game servers write to one MariaDB while everything around them fails. Every write carries a mark of its own.
import { describe } from "vitest";
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { hasMariadb, privateMariadb } from "../../support/mariadb.ts";
import { databases, type Member, type Network, network, outbox } from "./support.ts";

/** `TYPEPAWN_FAULT_WRITES=1000` is the full run. */
const total = Number(process.env.TYPEPAWN_FAULT_WRITES ?? 150);
const seed = Number(process.env.TYPEPAWN_FAULT_SEED ?? 1);
const plugins: Member[] = ["admcfg", "checker", "comms", "report"];

/** A whole number below `limit`. */
type Random = (limit: number) => number;

function seeded(state: number): Random {
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

interface Station {
  id: number;
  server: TestServer;
  /** What it has banned and not yet unbanned. */
  banned: string[];
  /** What it has muted or gagged and not yet freed. */
  blocked: { steamId: string; kind: string }[];
  /** The marks of its writes, in order. */
  written: { mark: string; time: number }[];
}

/** Makes one write whose reason is `mark`; `n` is a number that no other write has. False if it cannot now. */
type Writer = (station: Station, mark: string, n: number, random: Random) => boolean;

const writers: Writer[] = [
  ({ server, banned }, mark, n) => {
    const { userId, steamId } = server.join(`Pläyer '${n}`, { steamId: `STEAM_1:0:${n}` });
    server.command(`sm_ban #${userId} 1w ${mark}`);
    return banned.push(steamId) > 0;
  },
  ({ server, banned }, mark, n) => {
    server.command(`sm_addban 0 STEAM_0:0:${n} ${mark}`);
    return banned.push(`STEAM_0:0:${n}`) > 0;
  },
  ({ server, banned }, mark, n) => {
    const ip = `198.18.${n >> 8}.${n & 255}`;
    server.command(`sm_banip ${ip} 3d ${mark}`);
    return banned.push(ip) > 0;
  },
  ({ server, banned }, mark, _n, random) => {
    const [who] = banned.splice(random(banned.length), 1);
    if (who) server.command(`sm_unban ${who} ${mark}`);
    return who !== undefined;
  },
  ({ server, blocked }, mark, n, random) => {
    const [steamId, kind] = [`STEAM_1:0:${n}`, ["mute", "gag"][random(2)]];
    const player = server.join(`Lõud '${n}`, { steamId });
    server.command(`sm_${kind} #${player.userId} ${["0", "1w"][random(2)]} ${mark}`);
    player.leave();
    return blocked.push({ steamId, kind }) > 0;
  },
  // The player comes back, so the block must still be known, whatever has failed since.
  ({ server, blocked }, mark, _n, random) => {
    const [block] = blocked.splice(random(blocked.length), 1);
    if (block === undefined) return false;
    const player = server.join("Sorry", { steamId: block.steamId });
    server.command(`sm_un${block.kind} #${player.userId} ${mark}`);
    player.leave();
    return true;
  },
  ({ server }, mark, n) => {
    const [reporter, target] = [0, 1].map((y) => server.join(`Wïtness '${n}`, { steamId: `STEAM_1:${y}:${n}` }));
    server.cvar("sbpp_report_minlen").set(0);
    reporter.command(`sm_report #${target.userId} ${mark}`);
    for (const player of [reporter, target]) player.leave();
    return true;
  },
];

/** Every mark in the database, with the time of its write. Those that made a row have the row's place. */
async function stored(net: Network): Promise<{ mark: string; time: number; table?: string; place?: number }[]> {
  const sanctions = async (table: string) =>
    (await net.rows(table)).flatMap(({ bid, reason, created, ureason, RemovedOn }) => [
      { mark: reason, time: created, table, place: bid },
      ...(ureason === null ? [] : [{ mark: ureason, time: RemovedOn }]),
    ]);
  const reports = (await net.rows("submissions")).map(({ subid, reason, submitted }) => {
    return { mark: reason, time: submitted, table: "submissions", place: subid };
  });
  return [...(await sanctions("bans")), ...(await sanctions("comms")), ...reports];
}

describe.skipIf(!hasMariadb)("under faults", () => {
  test(`none of ${total} writes is lost or doubled (seed ${seed})`, { timeout: 900_000 }, async ({ start }) => {
    const random = seeded(seed);
    const mariadb = await privateMariadb();
    const net = await network(start, "MariaDB", { server: mariadb });
    const stations: Station[] = [1, 2].map((id) => {
      return { id, server: net.server({ plugins, config: { ServerID: id } }), banned: [], blocked: [], written: [] };
    });
    const seen = { kills: 0, lostReplies: 0, cutTransactions: 0, mapChanges: 0, crashes: 0, reloads: 0 };
    const pass = (seconds: number): void => stations.forEach(({ server }) => server.advance(seconds));
    const loseReplies = (server: TestServer): void => {
      let hasWritten = false;
      databases(server).network.losesReplyTo = (statement) => {
        hasWritten = statement !== "BEGIN" && (hasWritten || /^(INSERT|UPDATE)/.test(statement));
        if (!hasWritten || random(statement === "COMMIT" ? 4 : 60) > 0) return false;
        return ++seen[statement === "COMMIT" ? "lostReplies" : "cutTransactions"] > 0;
      };
    };
    for (const { server } of stations) loseReplies(server);

    const killEvery = Math.min(total, 200);
    for (let n = 1; n <= total; n++) {
      if (n % killEvery === 50) await mariadb.kill().then(() => seen.kills++);
      if (n % killEvery === 75) await mariadb.start();
      const station = stations[random(2)];
      const mark = `write ${n}`;
      while (!writers[random(writers.length)](station, mark, n, random));
      station.written.push({ mark, time: station.server.clock.unixTime });

      // Often too short for the write to be sent, or for its answer to be heard.
      pass([0, 0.005, 0.03, 0.5, 4][random(5)]);
      const fault = random(20);
      if (fault === 0) {
        station.server.changeLevel(`map${++seen.mapChanges}`);
      } else if (fault === 1) {
        station.server = net.restart(station.server, { settled: false });
        loseReplies(station.server);
        seen.crashes++;
      } else if (fault === 2) {
        station.server.command(`sm plugins reload sbpp_${["main", "comms", "report"][seen.reloads % 3]}`);
        seen.reloads++;
      }
    }
    if (total % killEvery >= 50 && total % killEvery < 75) await mariadb.start();
    for (const { server } of stations) databases(server).network.losesReplyTo = undefined;
    pass(60);

    const found = await stored(net);
    const written = stations.flatMap((station) => station.written);
    expect(found.map(({ mark }) => mark).sort()).toEqual(written.map(({ mark }) => mark).sort());
    const byMark = new Map(found.map((each) => [each.mark, each]));
    // A second write about one player within a second is given the next.
    expect(written.filter(({ mark, time }) => Math.abs(byMark.get(mark)!.time - time) > 2)).toEqual([]);
    for (const station of stations) {
      const rows = station.written.map(({ mark }) => byMark.get(mark)!);
      for (const table of new Set(rows.flatMap(({ table }) => table ?? []))) {
        const places = rows.filter((row) => row.table === table).map(({ place }) => place!);
        expect(places).toEqual(places.toSorted((a, b) => a - b));
      }
      expect(outbox(station.server)).toEqual([]);
    }
    if (process.env.TYPEPAWN_FAULT_WRITES) console.log(seen);
    expect(Object.entries(seen).filter(([, count]) => count === 0)).toEqual([]);
  });
});
