import { expect, test } from "vitest";
import { decoded, freshSite } from "./support.ts";

test("a player's page shows their trust flags to staff, and to nobody else", async () => {
  const site = await freshSite();
  await site.db.table("typepawn_trust").insert({ steam_id: "STEAM_0:1:7", granted: 0b1001, checked: 0b1101, rated: 1 });
  const staff = await site.admin("Kesiah", 2 ** 8);
  const page = decoded((await staff.get("/players/STEAM_1:1:7")).html).replace(/(<[^>]*>)+/g, "|");
  for (const part of ["Trust level: 2 of 13", "(t)|Yes", "(f)|Not checked", "(d)|No|", "(p)|Yes"])
    expect(page).toContain(part);
  expect((await staff.get("/players/STEAM_1:1:8")).html).not.toContain("Trust level");
  for (const reader of [site.visitor(), await site.player("STEAM_0:1:7")]) {
    for (const path of ["/players/STEAM_0:1:7", "/api/v1/players/STEAM_0:1:7"]) {
      const { status, html } = await reader.get(path);
      expect([status, /trust|granted/i.test(html)]).toEqual([200, false]);
    }
  }
});
