import { cpSync, existsSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { installsPath } from "../../../tools/install/journal.ts";
import { claimsPath } from "../../../tools/install/lock.ts";
import { recordsPath } from "../../../tools/install/records.ts";
import { scratchFolder } from "../../support/database.ts";
import { hasFileServers } from "../../support/file-servers.ts";
import { cuttingProxy } from "./cutting-proxy.ts";
import { contents, fleetOf, gameOf, plugins, under, useFileServers, type Files, type Way } from "./fleets.ts";

const { at, servers } = useFileServers();

/** By default a step is a file or a lock that comes or goes on the server's disk. With `all` it is each packet. */
const cutting = process.env.TYPEPAWN_CUTS;
const atEachPacket = cutting === "all";

const [map, mapBytes, partial] = ["maps/added.bsp", 320_000, ".typepawn-partial"];
const first: Files = { "cfg/replaced.cfg": "old", [`${plugins}/removed.smx`]: "plugin" };
const second: Files = { "cfg/replaced.cfg": "new", [map]: "m".repeat(mapBytes) };

const fleetAt = (place: string, files = second) => fleetOf(`[servers.one]\n${place}layers = "l"`, under("l", files));

const written = [...Object.keys(second), `${recordsPath}/fleet.json`, `${installsPath}/2/journal.json`];
const comingAndGoing = [
  ...[...written, `${installsPath}/2/backup/cfg/replaced.cfg`].map((path) => path + partial),
  `${plugins}/removed.smx`,
];

function namesIn(game: string): string {
  return [readdirSync(`${game}/${claimsPath}`), comingAndGoing.filter((path) => existsSync(`${game}/${path}`))].join();
}

function copyOf(folder: string): string {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

async function setUp(way: "sftp" | "ftp", command: string) {
  const proxy = await cuttingProxy(servers[way === "sftp" ? "ssh" : "ftp"].port);
  const start = gameOf();
  await fleetAt(at("local", start), first).ok("apply", "--yes");
  if (command === "rollback") await fleetAt(at("local", start)).ok("apply", "--yes");
  /** Undefined if it ran to its end first. */
  return async function cutOff(cutterFor: (game: string) => typeof proxy.shouldCut) {
    const [used, game] = [copyOf(start), scratchFolder()];
    proxy.arm(cutterFor(used));
    const run = await fleetAt(at(way, used, proxy.port)).run(command, "--yes");
    await proxy.settled();
    // Out of the reach of a request that the server has yet to get to.
    renameSync(used, game);
    return proxy.wasCut ? { ...run, game } : undefined;
  };
}

/** Checks what a cut left, and finishes it both ways. Gives whether it had stopped part way. */
async function finish(game: string, said: string, way: Way, step: string): Promise<boolean> {
  for (const [path, text] of Object.entries(contents(game)))
    if (!path.endsWith(partial)) expect([first[path], second[path]].includes(text), `${path} at ${step}`).toBe(true);
  const isPartWay = (await fleetAt(at("local", game)).run("verify")).out.includes("stopped part way");
  if (isPartWay) expect(said).toContain("stopped part way");
  else expect(said).not.toContain("It stopped part way");

  const copy = copyOf(game);
  await fleetAt(at(way, copy)).ok("apply", "--yes");
  expect(contents(copy), `applied after ${step}`).toEqual(second);
  if (isPartWay || map in contents(game)) await fleetAt(at(way, game)).ok("rollback", "--yes");
  expect(contents(game), `rolled back after ${step}`).toEqual(first);
  return isPartWay;
}

const cases = (["sftp", "ftp"] as const).flatMap((way) =>
  (cutting ? ["apply", "rollback"] : ["apply"]).map((command) => [way, command] as const),
);

test.skipIf(!hasFileServers).for(cases)(
  "by %s, a cut at any step of %s loses nothing",
  { timeout: 900_000 },
  async ([way, command]) => {
    const cutOff = await setUp(way, command);
    let partWay = 0;
    for (let step = 1; ; step++) {
      const cut = await cutOff((game) => {
        let [steps, names] = [0, namesIn(game)];
        return () => (atEachPacket || names !== (names = namesIn(game))) && ++steps === step;
      });
      if (!cut) break;
      if (cut.code === 0) expect(contents(cut.game)).toEqual(command === "apply" ? second : first);
      partWay += Number(await finish(cut.game, cut.err, atEachPacket ? way : "local", `step ${step}`));
    }
    expect(partWay).toBeGreaterThan(3);
  },
);

test.skipIf(!hasFileServers).for(["sftp", "ftp"] as const)(
  "by %s, a cut in the middle of a file leaves none half written",
  { timeout: 120_000 },
  async (way) => {
    const sent = (game: string) => statSync(join(game, map + partial), { throwIfNoEntry: false })?.size ?? 0;
    const cutOff = await setUp(way, "apply");
    const cut = await cutOff((game) => async (bytes) => {
      return bytes > mapBytes / 2 && vi.waitUntil(() => sent(game) > 0, { timeout: 60_000, interval: 5 });
    });
    expect(sent(cut!.game)).toBeLessThan(mapBytes);
    expect(await finish(cut!.game, cut!.err, way, "the cut")).toBe(true);
  },
);
