import { expect, test } from "vitest";
import { onBothEngines } from "../../support/database.ts";
import { ADMIN, playBans } from "./ban-suite.ts";

onBothEngines("bans with players", (engine) => {
  test("a ban by command removes a player, and refuses them until it is lifted", () =>
    playBans({ engine }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const bo = await stage.join("Bo");
      await bo.say("!ban Ana 5 no");
      expect([ana.present, bo.read()]).toEqual([true, expect.stringContaining("do not have access")]);
      await ana.say("!ban Bo 2h it's 100%s 🎲");
      expect(bo.kickReason).toMatch(/2 h[^]*it's 100%s 🎲/);
      expect(await panel.rows("bans")).toMatchObject([{ name: "Bo", length: 7200, reason: "it's 100%s 🎲" }]);

      await stage.wait(90);
      expect((await stage.join("Bo")).kickReason).toMatch(/1 h 5\d min[^]*it's 100%s 🎲/);
      await ana.command(`sm_unban ${bo.steamId} sorry`);
      expect((await stage.join("Bo")).present).toBe(true);
    }));

  test("a player banned in the panel is removed while loading, and later checks go on", () =>
    playBans({ engine }, async (stage, panel) => {
      await panel.ban({ authid: "STEAM_0:0:7", reason: "aimbot" });
      const bo = await stage.connect("Bo", { steamId: "STEAM_1:0:7" });
      await bo.authorize();
      await stage.wait(2);
      expect(bo.kickReason).toContain("aimbot");

      const cy = await stage.join("Cy", { steamId: "STEAM_1:0:8" });
      await panel.ban({ authid: "STEAM_0:0:8", reason: "wallhack" });
      expect(cy.present).toBe(true);
      await stage.wait(30);
      expect(cy.kickReason).toContain("wallhack");
    }));

  test("a ban from the menus, with a listed reason and with one typed in chat", () =>
    playBans({ engine, stock: ["adminmenu"] }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const [bo, cy] = [await stage.join("Bo", { language: "de" }), await stage.join("Cy")];
      await ana.command("sm_admin");
      for (const item of ["Player Commands", "Ban", "Bo", "30", "Hacking", "Aimbot"]) await ana.choose(item);
      expect(bo.kickReason).toMatch(/gebannt|gesperrt/);

      await cy.leave();
      await ana.command("sm_ban");
      for (const item of ["Cy", "Permanent", 7]) await ana.choose(item);
      await ana.say("ran away");
      expect((await stage.join("Cy")).kickReason).toContain("ran away");
      expect(await panel.rows("bans")).toMatchObject([
        { name: "Bo", length: 1800, reason: "Aimbot" },
        { name: "Cy", length: 0, reason: "ran away" },
      ]);
    }));

  test("an address ban removes all at the address, confirmed by Steam or not, and ends on time", () =>
    playBans({ engine }, async (stage) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const ip = "10.9.9.9";
      const [bo, cy] = [await stage.join("Bo", { ip }), await stage.connect("Cy", { ip })];
      await ana.command(`sm_banip ${ip} 2 proxy`);
      expect([bo.kickReason, cy.kickReason]).toEqual([expect.stringContaining("proxy"), bo.kickReason]);

      const dee = await stage.connect("Dee", { ip });
      await stage.wait(4);
      expect(dee.kickReason).toContain("proxy");
      await stage.wait(120);
      expect((await stage.join("Dee")).present).toBe(true);
    }));
});

test("a ban removes a player who is loading, or between two maps", () =>
  playBans({}, async (stage) => {
    const bo = await stage.connect("Bo");
    await bo.authorize();
    await stage.command("sm_ban Bo 10 early");
    expect(bo.kickReason).toContain("early");

    const [cy, dee] = [await stage.join("Cy"), await stage.join("Dee")];
    await stage.changeMap("second", { arrive: false });
    await stage.command(`sm_addban 10 ${cy.steamId} meanwhile`);
    for (const player of [cy, dee]) await player.reconnect();
    await dee.enter();
    for (const player of [dee, cy]) await player.authorize();
    expect([cy.kickReason, dee.present]).toEqual([expect.stringContaining("meanwhile"), true]);
  }));

test("a refusal keeps the time and the start of a long reason, and a flood of rejoins ends at the engine", () =>
  playBans({ config: { Website: "https://example.org/bans" } }, async (stage, panel) => {
    await panel.ban({ authid: "STEAM_0:0:7", length: 3 * 86400, reason: "Ж".repeat(400) });
    const reasons: string[] = [];
    for (let i = 0; i < 14; i++) reasons.push((await stage.join("Bo", { steamId: "STEAM_1:0:7" })).kickReason!);
    expect(reasons[0]).toMatch(/2 d[^]*example\.org[^]*Ж{50}/);
    expect(reasons[0]).not.toContain("\ufffd");
    expect(reasons.at(-1)).toBe("You have been banned from this server.");
  }));

test("a housemate of a banned player stays, and admins hear of it and of a record", () =>
  playBans({}, async (stage, panel) => {
    await panel.ban({ authid: "STEAM_0:0:7", ip: "10.9.9.9" });
    await panel.ban({ authid: "STEAM_0:0:8", created: panel.now - 9000, length: 60, reason: "long ago" });
    const ana = await stage.join("Ana", { steamId: ADMIN });
    const bo = await stage.join("Bo", { ip: "10.9.9.9" });
    await stage.wait(3);
    expect([bo.present, ana.read()]).toEqual([true, expect.stringMatching(/Bo.*10\.9\.9\.9/)]);
    await stage.join("Cy", { steamId: "STEAM_1:0:8" });
    expect(ana.read()).toMatch(/Cy.*1/);
    await ana.command("sm_listbans Cy");
    expect(ana.read()).toMatch(/console: .*long ago/);
    expect(await panel.rows("bans")).toHaveLength(2);
  }));

test("a refused player is sent to their own page on the web panel", () =>
  playBans(
    { config: { Website: "https://forum.example", Panel: "https://example.org/bans/" } },
    async (stage, panel) => {
      await panel.ban({ authid: "STEAM_0:1:40411", reason: "aimbot" });
      const marlo = await stage.join("Marlo", { steamId: "STEAM_1:1:40411" });
      expect(marlo.kickReason).toContain("permanently. See https://example.org/bans/me Reason: aimbot");
    },
  ));
