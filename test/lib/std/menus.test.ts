import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

test("an awaited menu gives the player who was listed, on any page, even if they have left", ({ start }) => {
  const server = start({ plugins: [fixture("menus")], strictNatives: true });
  const ana = server.join("Ana");
  const others = Array.from({ length: 10 }, (_, i) => server.join(`Player ${i}`));
  ana.command("sm_pick");
  others[8].leave();
  server.join("Newcomer");
  ana.choose("Next");
  ana.choose("Player 8");
  expect(server.console).toEqual(["picked Player 8 false"]);
});

test.for(["empty", "closed", "replaced", "left"])("a menu that is %s gives no pick", (how, { start }) => {
  const server = start({ plugins: [fixture("menus")] });
  const ana = server.join("Ana");
  if (how !== "empty") server.join("Bo");
  ana.command("sm_pick");
  if (how === "closed") ana.choose("Exit");
  if (how === "replaced") ana.command("sm_pick");
  if (how === "left") ana.leave();
  expect(server.console).toEqual(["picked undefined undefined"]);
});

test("a panel is cut between characters, and can give way to a menu", ({ start }) => {
  const server = start({ plugins: [fixture("menus")] });
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  ana.command("sm_board");
  expect(ana.panel?.trimEnd()).toBe(`Top\n \n${"é".repeat(252)}`);
  bo.command("sm_pick; sm_board");
  expect(bo).toSeePanel("Who?");
});

test.for([
  ["menus", "admin-menu-host"],
  ["admin-menu-host", "menus"],
])("admin menu items appear when %s loads before %s, and after a reload", (order, { start }) => {
  const server = start();
  for (const name of order) server.load(fixture(name));
  const [ana, bo] = [server.join("Ana", { flags: "bf" }), server.join("Bo", { flags: "b" })];
  for (let round = 0; round < 2; round++) {
    server.clearOutput();
    ana.command("sm_admin");
    for (const label of ["Fun", "Fruit", "Back", "Fruit"]) ana.choose(label);
    expect(ana).toSeePanel("100%s fruit");
    ana.choose(2);
    ana.choose("Apple");
    expect(ana.chat).toEqual(["apple"]);
    bo.command("sm_admin");
    expect(bo).not.toSeePanel("Fun");
    server.unload("admin-menu-host");
    server.load(fixture("admin-menu-host"));
  }
});

test("no menu or panel starts with a bracket, which Left 4 Dead 2 would not show", ({ start }) => {
  const ana = start({ game: "l4d2", plugins: [fixture("brackets")] }).join("[EU] Ana");
  ana.command("sm_menu");
  expect(ana).toSeePanel(/^>\[EU\] Ana\n[^]*1\. \[a\]/);
  ana.command("sm_panel");
  expect(ana.panel).toBe(">[EU] Ana\n[b]");
});
