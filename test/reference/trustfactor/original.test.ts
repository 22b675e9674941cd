import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { trustfactor } from "../../plugins/trustfactor/support.ts";
import { playBans } from "../players/ban-suite.ts";
import { setting } from "../support/settings.ts";
import { spcomp } from "../support/index.ts";
import { BO, callerOf, playEvening, setupWith } from "./script.ts";

const scripting = join(setting("TRUSTFACTOR", "a checkout of SM-TrustFactor"), "sourcemod/scripting");
const includes = join(scripting, "include");

test("a plugin built against the original include works with ours", () => playEvening(includes));

/** Its web requests are left out: they need extensions, and nothing here turns them on. */
function original() {
  const source = readFileSync(join(scripting, "trustfactor.sp"), "utf8")
    .replace(/^#tryinclude.*/gm, "")
    .replace(/^\/\/ -- steamworks api query : steamworks[^]*(?=^\/\/ -- steamworks api query : skipped)/m, "")
    .replace(/^.*(SteamWorksQueryClient|RIPextQueryClient|SteamWorks_HasLicense).*$/gm, "")
    .replace("else DontQueryClient", "DontQueryClient")
    .replace(/new GameData\(.*\)/, "null");
  const colours = join(process.env.MULTI_COLORS!, "addons/sourcemod/scripting/include");
  return spcomp(source, {
    name: "trustfactor",
    includeFolders: [colours, join(packageRoot, "include")],
    allowWarnings: true,
  });
}

test.runIf(process.env.MULTI_COLORS)(
  "the original hears our checker, reads conditions as ours does, and hands on its play time",
  () => {
    const setup = setupWith(original(), callerOf(includes));
    const files = { ...setup.files, "plugins/optional/ours.smx": trustfactor().smx };
    return playBans({ ...setup, files }, async (stage) => {
      const bo = await stage.join("Bo", { steamId: BO });
      expect(stage.read()).toMatch(/^loaded Bo: .* 1 bans/m);
      await stage.wait(125);
      const conditions =
        "fd t+gp pso1 +tg1 *3 pf+tg1 tg+*2 t+t1 t+gp9 ps5 t+gp0 tg0 *0 t+gp-1 *-1 * *+*0 +vc-2 ac+*1".split(" ");
      const parsed = async () =>
        (await stage.command(conditions.map((text) => `condition ${text}`).join(";"))).match(/^read [^|]*/gm);
      const theirs = await parsed();
      expect(theirs).toHaveLength(conditions.length);
      await bo.leave();

      for (const line of ["unload caller", "unload trustfactor", "load optional/ours", "load caller"])
        await stage.command(`sm plugins ${line}`);
      expect(await parsed()).toEqual(theirs);
      await stage.join("Bo");
      expect(stage.read()).toContain("loaded Bo: [tc] level 2, 2 minutes, 1 bans");
    });
  },
);
