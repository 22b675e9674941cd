import { cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../support/database.ts";
import { hasFileServers } from "../../support/file-servers.ts";
import { cuttingProxy } from "./cutting-proxy.ts";
import { contents, fleetOf, gameOf, plugins, under, useFileServers } from "./fleets.ts";

const { at, servers } = useFileServers();

/** By default a step is each change on the server's disk, and each piece of a large file. With TYPEPAWN_CUTS=all it is each packet, and rollbacks are cut too. */
const atEachPacket = process.env.TYPEPAWN_CUTS === "all";

const first = { "cfg/replaced.cfg": "old", [`${plugins}/removed.smx`]: "plugin" };
const second = { "cfg/replaced.cfg": "new", "maps/added.bsp": "map ".repeat(20_000) };

function diskOf(game: string): string {
  try {
    const sizeOf = (path: string) => statSync(join(game, path), { throwIfNoEntry: false })?.size;
    return readdirSync(game, { recursive: true, encoding: "utf8" })
      .map((path) => `${path} ${sizeOf(path)}`)
      .join();
  } catch {
    return "a folder is going";
  }
}

function copyOf(folder: string, to = scratchFolder()): string {
  rmSync(to, { recursive: true });
  cpSync(folder, to, { recursive: true });
  return to;
}

const cases = (["sftp", "ftp"] as const).flatMap((way) =>
  (atEachPacket ? ["apply", "rollback"] : ["apply"]).map((command) => [way, command] as const),
);

test.skipIf(!hasFileServers).for(cases)(
  "by %s, a cut at any step of %s loses nothing",
  { timeout: 900_000 },
  async ([way, command]) => {
    const proxy = await cuttingProxy(servers[way === "sftp" ? "ssh" : "ftp"].port);
    const fleetAt = (place: string, files = second as typeof first | typeof second) =>
      fleetOf(`[servers.one]\n${place}layers = "l"`, under("l", files));
    const [start, game] = [gameOf(), scratchFolder()];
    await fleetAt(at("local", start), first).ok("apply", "--yes");
    if (command === "rollback") await fleetAt(at("local", start)).ok("apply", "--yes");
    const [cutOff, direct] = [fleetAt(at(way, game, proxy.port)), fleetAt(at(way, game))];
    const seen = { cuts: 0, partWay: 0, halfSent: 0 };

    for (let step = 1; ; step++) {
      copyOf(start, game);
      let [steps, disk] = [0, diskOf(game)];
      proxy.wasCut = false;
      proxy.shouldCut = (isInsideFile) =>
        (disk !== (disk = diskOf(game)) || isInsideFile || atEachPacket) && ++steps === step;
      const { code, err } = await cutOff.run(command, "--yes");
      await proxy.settled();
      if (!proxy.wasCut) break;
      seen.cuts++;

      for (const [path, text] of Object.entries(contents(game))) {
        const whole = [first, second].map(
          (files) => (files as Record<string, string>)[path.replace(".typepawn-partial", "")],
        );
        if (path.endsWith(".typepawn-partial")) seen.halfSent += Number(!whole.includes(text) && text !== "");
        else expect(whole, `${path} at step ${step}`).toContain(text);
      }
      if (code === 0) expect(contents(game)).toEqual(command === "apply" ? second : first);
      const isPartWay = (await fleetAt(at("local", game)).run("verify")).out.includes("stopped part way");
      if (isPartWay) expect(err).toContain("It stopped part way");
      seen.partWay += Number(isPartWay);

      // Each way of finishing is tried at each step: one over the network, and the other on a copy.
      const copy = copyOf(game);
      const both = [
        { fleet: direct, folder: game },
        { fleet: fleetAt(at("local", copy)), folder: copy },
      ];
      const [again, back] = step % 2 ? both : both.reverse();
      await again.fleet.ok("apply", "--yes");
      expect(contents(again.folder), `applied after step ${step}`).toEqual(second);
      if (isPartWay || "maps/added.bsp" in contents(back.folder)) await back.fleet.ok("rollback", "--yes");
      expect(contents(back.folder), `rolled back after step ${step}`).toEqual(first);
    }
    expect(seen.cuts).toBeGreaterThan(10);
    if (command === "apply") expect(seen.halfSent).toBeGreaterThan(0);
    expect(seen.partWay).toBeGreaterThan(4);
    if (atEachPacket) console.log(way, command, seen);
  },
);
