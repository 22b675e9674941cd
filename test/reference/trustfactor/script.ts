import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { trustOf } from "../../../tools/network/trust.ts";
import { trustfactor } from "../../plugins/trustfactor/support.ts";
import { ADMIN, playBans } from "../players/ban-suite.ts";
import { spcomp } from "../support/index.ts";

/** A plugin that is built against the `trustfactor.inc` in this folder. */
export function callerOf(includeFolder: string) {
  return spcomp(readFileSync(new URL("caller.sp", import.meta.url), "utf8"), {
    name: "caller",
    includeFolders: [includeFolder],
  });
}

const entry = (name: string) => `"${name}"\n{\n"driver" "sqlite"\n"database" "${name}"\n}\n`;
const entries = `"Databases"\n{\n${entry("sourcebans")}${entry("clientprefs")}}\n`;

/** The ban plugins with that TrustFactor and that caller. Bo has an old ban. */
export function setupWith(plugin: Uint8Array, caller: Uint8Array) {
  const files = {
    "plugins/trustfactor.smx": plugin,
    "plugins/caller.smx": caller,
    "configs/databases.cfg": entries,
    "../../cfg/sourcemod/plugin.trustfactor.cfg": "sm_trustfactor_minservertime 1\nsm_trustfactor_donorgroup Friends\n",
  };
  return { files, before: (panel) => panel.ban({ authid: BO, length: 10 }) } satisfies Parameters<typeof playBans>[0];
}

export const BO = "STEAM_1:0:77";

export function playEvening(includeFolder: string) {
  return playBans(setupWith(trustfactor().smx, callerOf(includeFolder)), async (stage, panel) => {
    const heard = () =>
      stage
        .read()
        .split("\n")
        .filter((line) => /^(loaded|changed) /.test(line))
        .sort();
    const ana = await stage.join("Ana", { steamId: ADMIN });
    const bo = await stage.connect("Bo", { steamId: BO, language: "de" });
    await bo.enter();
    await bo.authorize();
    await stage.join("Nick", { steamId: "BOT" });
    expect(heard()).toEqual([
      "loaded Ana: [dac] level 3, 0 minutes, 0 bans, passes 0",
      "loaded Bo: [c] level 1, 0 minutes, 1 bans, passes 0",
    ]);
    await stage.wait(60);
    expect(heard()).toEqual([
      "changed Ana: [tdac] level 4, 1 minutes, 0 bans, passes 1",
      "changed Bo: [tc] level 2, 1 minutes, 1 bans, passes 0",
    ]);

    const passing = {
      "": " Ana Bo",
      "*3": " Ana",
      "t+ac1": " Ana Bo",
      "t+ac9": " Ana",
      ve1: "",
      "ac-1": " Ana",
      tc0: " Ana Bo",
      T: "",
      "t c": "",
    };
    for (const [text, names] of Object.entries(passing))
      expect(/^read .*\|(.*)$/m.exec(await stage.command(`condition "${text}"`))?.[1], text).toBe(names);
    await ana.say("/checktrust Bo");
    expect(ana.read()).toMatch(/\+ t .*: 1 \(at least 1\)[^]*- a .*: 1 \(at most 0\)[^]*Trust level: 2\/13/);
    expect((await trustOf(panel.db, BO))?.level).toBe(2);

    await stage.step("Bo joins a group", (side) => side.command("donor_group 2"), 6);
    expect(heard()).toEqual(["changed Bo: [tdc] level 3, 1 minutes, 1 bans, passes 1"]);
    await bo.leave();
    await stage.changeMap("second");
    await stage.join("Bo");
    const again = [
      "loaded Ana: [tdac] level 4, 1 minutes, 0 bans, passes 1",
      "loaded Bo: [tc] level 2, 1 minutes, 1 bans, passes 0",
    ];
    expect(heard()).toEqual(again);
    await ana.command("sm_reload_playertrust");
    expect(heard()).toEqual(again);

    for (const name of ["caller", "trustfactor"]) await stage.command(`sm plugins unload ${name}`);
    await stage.step(
      "both load late",
      (side) => side.command("sm plugins load trustfactor; sm plugins load caller"),
      3,
    );
    expect(await stage.command('condition "t+dv1"')).toMatch(/\| t\+dv1 \| Ana$/m);
  });
}
