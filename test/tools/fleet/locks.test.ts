import { mkdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readFleet, loginOf } from "../../../tools/fleet/file/fleet.ts";
import { claimsPath, withInstallLock } from "../../../tools/install/lock.ts";
import { localSite } from "../../../tools/site/local.ts";
import { withSite } from "../../../tools/site/open.ts";
import { typepawn } from "../../support/cli.ts";
import { contents, fleetOf, gameOf, plugins, useFileServers, ways, type Way } from "./fleets.ts";

const { at } = useFileServers();

function setUp(way: Way = "local") {
  const game = gameOf();
  const toml = `[servers.one]\n${at(way, game)}layers = "l"\nshell = "local"\nstop = "true"\nstart = "true"`;
  return { game, fleet: fleetOf(toml, { "l/motd.txt": "new", [`dist/${plugins}/a.smx`]: "" }) };
}

function minutesLater(minutes: number) {
  vi.setSystemTime(Date.now() + minutes * 60_000);
  onTestFinished(() => void vi.useRealTimers());
}

describe.for(ways.slice(0, 3))("by %s", (way) => {
  test("of runs that start together, never two are inside", async () => {
    const login = loginOf(readFleet(join(setUp(way).fleet.folder, "fleet.toml")).servers[0]);
    let [inside, most] = [0, 0];
    const work = async () => {
      most = Math.max(most, ++inside);
      await sleep(30);
      inside--;
    };
    const runs = await Promise.allSettled(
      Array.from({ length: 4 }, () => withSite(login, (site) => withInstallLock(site, work))),
    );
    await withSite(login, (site) => withInstallLock(site, work));
    expect(most).toBe(1);
    for (const run of runs)
      if (run.status === "rejected") expect(run.reason.message).toContain("another install is running");
  });

  test("an apply is refused while another runs there by any way", async () => {
    const { game, fleet } = setUp(way);
    await withInstallLock(localSite(game), async () => {
      expect(await fleet.refused("apply", "--yes")).toContain("another install is running");
      expect((await fleet.ok("status")).out).toContain("being changed");
    });
    expect(contents(game)).toEqual({});
  });

  test("a person's lock keeps others out until it is ended", async () => {
    const { game, fleet } = setUp(way);
    await fleet.ok("lock", "--as", "Ines", "--comment", "the final", "--for", "2h");
    for (const words of [
      ["apply", "--yes"],
      ["stop"],
      ["restart"],
      ["lock", "--as", "Bram"],
      ["unlock", "--as", "Bram"],
    ])
      expect(await fleet.refused(words[0], ...words.slice(1))).toMatch(/locked by Ines until .* UTC: the final/);
    expect((await typepawn("install", game, "--from", join(fleet.folder, "dist"))).err).toContain("locked by Ines");
    expect((await fleet.ok("status")).out).toMatch(/one +1 change to apply +no address +locked by Ines/);
    await fleet.ok("start");
    expect(contents(game)).toEqual({});
    await fleet.ok("apply", "--yes", "--as", "ines");
    expect(await fleet.refused("rollback", "--yes")).toContain("locked by Ines");
    expect((await fleet.ok("unlock", "--as", "Ines")).out).toBe("one: unlocked\n");
    await fleet.ok("rollback", "--yes");
  });
});

test("a person's lock ends by itself", async () => {
  const { fleet } = setUp();
  await fleet.ok("lock", "--as", "Ines", "--for", "90m");
  minutesLater(89);
  await fleet.refused("apply", "--yes");
  minutesLater(2);
  await fleet.ok("apply", "--yes");
});

test.for(["time", "force"])("the lock of a run that was cut off on another machine gives way to %s", async (how) => {
  const { game, fleet } = setUp();
  mkdirSync(join(game, claimsPath, `${Date.now() + 5 * 60_000}_${process.pid}_token_elsewhere`), { recursive: true });
  expect(await fleet.refused("apply", "--yes")).toContain("on elsewhere");
  if (how === "time") minutesLater(6);
  else await fleet.ok("unlock", "--force");
  await fleet.ok("apply", "--yes");
});

test("a run on another machine of the same name is not taken for one that has ended here", async () => {
  const { game, fleet } = setUp();
  const claim = `${Date.now() + 5 * 60_000}_${process.pid}_token_${hostname()}`;
  mkdirSync(join(game, claimsPath, claim), { recursive: true });
  expect(await fleet.refused("apply", "--yes")).toContain("another install is running");
});

test("a run renews its lock, and stops if it stalled and lost it", async () => {
  const { game, fleet } = setUp();
  await withInstallLock(localSite(game), async (keep) => {
    minutesLater(4);
    await keep();
    minutesLater(4);
    await fleet.refused("apply", "--yes");
    minutesLater(2);
    await fleet.ok("apply", "--yes");
    await expect(keep()).rejects.toThrow("the lock was taken");
  });
});
