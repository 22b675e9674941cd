// Asks servers for their map and player count (A2S_INFO), and for who is playing (A2S_PLAYER).
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Endpoint } from "./rcon.ts";

export interface ServerPlayer {
  name: string;
  score: number;
  seconds: number;
}

export interface ServerInfo {
  name: string;
  map: string;
  players: number;
  bots: number;
  maxPlayers: number;
  latencyMs: number;
  /** If it was asked for, and the server gave it. */
  playerList?: ServerPlayer[];
}

export type QueryResult = ServerInfo | { error: string };

interface Answer {
  key: string;
  info?: { name: string; map: string; ping: number; players: { online: number; max: number; bots: number } };
  playerList?: ServerPlayer[];
  error?: string;
}

// The library throws from its socket handler on a runt packet, answers challenges without end, and leaves a timer
// running after a reply. In a thread of its own, none of that outlasts the time-out or harms the other queries.
const threadSource = `
  const { parentPort, workerData: { library, timeout, withPlayers } } = require("node:worker_threads");
  const { Server } = require(library);
  process.on("uncaughtException", () => {});
  const playersAt = async (ip, port) => {
    const server = await Server({ ip, port, timeout, enableWarns: false });
    return (await server.getPlayers()).map(({ name, score, timeOnline }) =>
      ({ name, score, seconds: Math.max(0, Math.floor(timeOnline?.raw) | 0) }));
  };
  // Many servers are set not to list their players, which must not cost the rest of the answer.
  const briefly = (list) =>
    Promise.race([list.catch(() => {}), new Promise((giveUp) => setTimeout(giveUp, timeout / 3))]);
  parentPort.on("message", ({ key, ip, port }) =>
    Server.getInfo({ ip, port, timeout, enableWarns: false }).then(
      async (info) => parentPort.postMessage({
        key, info, playerList: withPlayers && info.players.online > 0 ? await briefly(playersAt(ip, port)) : undefined,
      }),
      (error) => parentPort.postMessage({ key, error: error.message }),
    ));
  parentPort.postMessage({ key: "ready" });
`;

/** Queries all at once; the results are in the servers' order. */
export async function queryServers(
  servers: Endpoint[],
  seconds: number,
  { withPlayers = false } = {},
): Promise<QueryResult[]> {
  const library = createRequire(import.meta.url).resolve("@fabricio-191/valve-server-query");
  const thread = new Worker(threadSource, {
    eval: true,
    execArgv: [],
    workerData: { library, timeout: seconds * 1000, withPlayers },
  });
  const silence = { error: `no answer within ${seconds} s` };
  const waiting = new Map<string, (answer: Answer) => void>();
  const answers = new Map<string, Promise<Answer>>();

  async function ask({ ip: host, port }: Endpoint): Promise<QueryResult> {
    // The library asks DNS directly, which does not know localhost or the hosts file.
    const found = await lookup(host, { family: 4 }).catch(() => undefined);
    if (!found) return { error: "unknown host" };
    // It also keeps one table of connections by address, so each address is asked once.
    const key = `${found.address}:${port}`;
    if (!answers.has(key)) {
      answers.set(key, new Promise((resolve) => waiting.set(key, resolve)));
      thread.postMessage({ key, ip: found.address, port });
    }
    const { info, playerList, error } = await answers.get(key)!;
    if (!info) return error === "Response timeout." ? silence : { error: `unreadable reply (${error})` };
    const { online, bots, max } = info.players;
    return {
      name: info.name,
      map: info.map,
      players: online,
      bots,
      maxPlayers: max,
      latencyMs: info.ping,
      ...(playerList && { playerList }),
    };
  }

  let timer: NodeJS.Timeout | undefined;
  try {
    await once(thread, "message");
    thread.on("message", (answer: Answer) => waiting.get(answer.key)?.(answer));
    const deadline = new Promise<QueryResult>((resolve) => (timer = setTimeout(resolve, seconds * 1000, silence)));
    return await Promise.all(servers.map((server) => Promise.race([ask(server), deadline])));
  } finally {
    clearTimeout(timer);
    await thread.terminate();
  }
}
