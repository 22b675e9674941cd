import { describe, expect, test } from "vitest";
import { ADMIN, playBans } from "./ban-suite.ts";
import type { Visitor } from "./harness/visitor.ts";

/** How `listener` gets what `speaker` says and types. */
async function reaches(speaker: Visitor, listener: Visitor): Promise<string> {
  listener.read();
  await speaker.say("hello");
  const chat = listener.read().includes("hello");
  const voice = (await speaker.talk()).includes(listener.name);
  return [chat && "chat", voice && "voice"].filter(Boolean).join(" and ") || "nothing";
}

describe.for([
  ["with basecomm on SQLite", ["basecomm"], "SQLite"],
  ["with basecomm on MariaDB", ["basecomm"], "MariaDB"],
  ["without basecomm on SQLite", [], "SQLite"],
  ["without basecomm on MariaDB", [], "MariaDB"],
] as const)("%s", ([, stock, engine]) => {
  test("a mute and a gag hold through a rejoin and a map change, until they are lifted or end", () =>
    playBans({ engine, stock: [...stock] }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      let bo = await stage.join("Bo");
      expect(await reaches(bo, ana)).toBe("chat and voice");
      await ana.say("!mute Bo 2 music");
      expect(bo.read()).toMatch(/muted/i);
      expect(await reaches(bo, ana)).toBe("chat");
      await ana.command("sm_gag Bo 0 spam");
      expect(await reaches(bo, ana)).toBe("nothing");

      await bo.leave();
      const cy = await stage.join("Cy");
      expect(await reaches(cy, ana)).toBe("chat and voice");
      bo = await stage.join("Bo");
      expect(await reaches(bo, ana)).toBe("nothing");
      await stage.changeMap("second");
      expect(await reaches(bo, ana)).toBe("nothing");

      await ana.command("sm_ungag Bo");
      expect(await reaches(bo, ana)).toBe("chat");
      await stage.wait(120);
      expect(await reaches(bo, ana)).toBe("chat and voice");
      expect(await panel.rows("comms")).toMatchObject([
        { type: 1, length: 120, reason: "music" },
        { type: 2, length: 0, RemoveType: "U" },
      ]);

      await panel.block({ authid: cy.steamId, type: 1 });
      await stage.wait(30);
      expect(await reaches(cy, ana)).toBe("chat");
    }));
});

test("a silence from the menu holds while basecomm and our plugins come and go", () =>
  playBans({ stock: ["adminmenu", "basecomm"] }, async (stage) => {
    const ana = await stage.join("Ana", { steamId: ADMIN });
    const bo = await stage.join("Bo");
    await ana.command("sm_silence");
    for (const item of ["Bo", "30", 1]) await ana.choose(item);
    expect(await reaches(bo, ana)).toBe("nothing");
    for (const change of ["unload basecomm", "reload sbpp_comms", "load basecomm", "reload sbpp_main"]) {
      await stage.command(`sm plugins ${change}`);
      await stage.wait(3);
      expect(await reaches(bo, ana), change).toBe("nothing");
    }
    await bo.say("/comms");
    await ana.command("sm_unsilence Bo");
    expect(await reaches(bo, ana)).toBe("chat and voice");
  }));
