import { expect, test } from "vitest";
import { shapes } from "../../codegen/natives/shapes.ts";
import { compiledSource } from "../../support/compile.ts";
import { play } from "../players/harness/play.ts";
import { withRealServer } from "../support/index.ts";

const routes = ["builtin", "spcomp"] as const;

test.each(routes)("each shape of native crosses, by the %s route", (compiler) =>
  withRealServer({}, async (server) => {
    expect(await server.load("shapes", compiledSource(shapes.source, "shapes", { compiler }).smx)).toEqual(
      shapes.printed,
    );
    expect(await server.command("shapes_timer")).toEqual(["timer 2.5"]);
    expect(server.errors()).toEqual([]);
  }),
);

const poll = `
import { Action, Menu, PrintToChatAll, RegServerCmd } from "typepawn/sourcemod";

RegServerCmd("poll", () => {
  const menu = new Menu(() => {});
  for (const item of ["tea", "coffee", "water"]) menu.AddItem(item, item);
  menu.VoteResultCallback = (_menu, votes, _voters, clients, _count, items) =>
    PrintToChatAll("%d votes: %s; %s", votes, clients.map((row) => row.join(">")).join(), items.map((row) => row.join("x")).join());
  menu.DisplayVoteToAll(20);
  return Action.Plugin_Handled;
});`;

test.each(routes)("a vote's results arrive as arrays of arrays, by the %s route", (compiler) =>
  play(() => ({
    prepare: (folder) => folder.write("plugins/poll.smx", compiledSource(poll, "poll", { compiler }).smx),
    async steps(stage) {
      const [ana, bo, cy] = [await stage.join("Ana"), await stage.join("Bo"), await stage.join("Cy")];
      await stage.command("poll");
      await ana.choose("water");
      await bo.choose("tea");
      await cy.choose("water");
      expect(ana.read()).toContain("3 votes: 1>2,2>0,3>2; 2x2,0x1");
    },
  })),
);
