import { MenuAction } from "../../../lib/shim/natives/display/panels.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, OUT, scripted, withScripts } from "./support/scripted.ts";

function setUp(start: Start, items = 0) {
  const log: string[] = [];
  const plugin = scripted("menus", {
    Handler: (_, args) => void log.push(`${MenuAction[args.int(2)]} ${args.int(3)} ${args.int(4)}`),
    Results(_, args) {
      const row = (n: number, index: number) => [
        ...args.memory.cells(args.int(n) + 4 * index + args.memory.read(args.int(n) + 4 * index), 2),
      ];
      log.push(`Results ${args.int(2)} ${row(4, 1)} ${row(6, 0)}`);
    },
    Top(sm, args) {
      const name = args.int(3) ? sm.text("GetTopMenuObjName", args.int(1), args.int(3), OUT) : "Root";
      if (args.int(2) <= 1) args.setString(5, args.int(6), name);
      if (args.int(2) === 2) log.push(`Chose ${name}`);
    },
  });
  const server = start(withScripts(plugin));
  const sm = new Natives(server.plugin("menus"));
  const menu = sm.keep(sm.call("CreateMenu", fn("Handler"), 0));
  sm.call("SetMenuTitle", menu, "Pick");
  for (let i = 0; i < items; i++) sm.call("AddMenuItem", menu, "", `Item ${i}`, i === 1 ? 1 : 0);
  return { server, sm, menu, log, ana: server.join("Ana"), bob: server.join("Bob") };
}

test("a menu has pages, and a disabled item cannot be chosen", ({ start }) => {
  const { sm, menu, log, ana } = setUp(start, 9);
  sm.call("DisplayMenu", menu, ana.index, 0);
  ana.choose(2);
  ana.choose("Next");
  expect(ana.panel?.split("\n").filter((line) => line !== " ")).toEqual([
    "Pick",
    "1. Item 7",
    "2. Item 8",
    "8. Previous",
    "0. Exit",
  ]);
  ana.choose(8);
  ana.choose("Item 6");
  expect([log, ana.panel]).toEqual([["Select 1 6", "End 0 0"], undefined]);
  expect(() => ana.choose(1)).toThrow("Ana has no menu");
});

test("a menu is cancelled by another, by time, by leaving, and when it is empty", ({ start }) => {
  const { server, sm, menu, log, ana, bob } = setUp(start, 1);
  for (const seconds of [0, 5]) sm.call("DisplayMenu", menu, ana.index, seconds);
  server.advance(7);
  sm.call("DisplayMenu", menu, bob.index, 0);
  bob.leave();
  sm.call("RemoveAllMenuItems", menu);
  sm.call("DisplayMenu", menu, ana.index, 0);
  expect(log).toEqual(
    ["Cancel 1 -2", "Cancel 1 -5", "Cancel 2 -1", "Cancel 1 -4"].flatMap((line) => [line, "End -3 0"]),
  );
});

test("a panel holds 511 bytes, and outlives its handle", ({ start }) => {
  const { sm, log, ana } = setUp(start);
  const panel = sm.call("CreatePanel", 0);
  sm.call("DrawPanelItem", panel, "Ready", 0);
  sm.call("DrawPanelText", panel, "x".repeat(600));
  sm.call("SendPanelToClient", panel, ana.index, fn("Handler"), 0);
  sm.call("CloseHandle", panel);
  expect(ana.panel).toHaveLength(511 - "->".length);
  ana.choose("Ready");
  expect(log).toEqual(["Select 1 1"]);
});

test("a vote ends when everyone has answered, and drops the vote of one who left", ({ start }) => {
  const { server, sm, menu, log, ana, bob } = setUp(start, 3);
  const cy = server.join("Cy");
  sm.call("SetVoteResultCallback", menu, fn("Results"));
  sm.call("VoteMenu", menu, Int32Array.of(1, 2, 3), 3, 20, 0);
  cy.choose("Item 0");
  cy.leave();
  ana.choose("Item 2");
  bob.choose("Exit");
  expect(log.slice(-2)).toEqual(["Results 1 2,-1 2,1", "End -1 0"]);
  expect([sm.call("IsVoteInProgress"), sm.call("CheckVoteDelay")]).toEqual([0, 30]);
});

test("a vote without votes is cancelled when time is up", ({ start }) => {
  const { server, sm, menu, log } = setUp(start, 1);
  sm.call("VoteMenu", menu, Int32Array.of(1), 1, 10, 0);
  server.advance(12);
  expect(log).toEqual(["VoteStart 0 0", "Cancel 1 -5", "VoteCancel -2 0", "End -2 0"]);
});

test("a top menu is sorted, and hides what a player may not use", ({ start }) => {
  const { server, sm, log, ana } = setUp(start);
  const top = sm.keep(sm.call("CreateTopMenu", fn("Top")), 1);
  const category = sm.call("TopMenu.AddCategory", top, "Players", fn("Top"), "", 0, "");
  for (const [name, flags] of [
    ["Kick", 4],
    ["Ban", 8],
    ["Gag", 4],
  ] as const) {
    sm.call("TopMenu.AddItem", top, name, fn("Top"), category, `sm_${name}`, flags, "");
  }
  expect(sm.call("DisplayTopMenu", top, ana.index, 0)).toBe(0);
  const mod = server.join("Mod", { flags: "c" });
  sm.call("DisplayTopMenu", top, mod.index, 0);
  for (const choice of ["Players", "Back", "Players"]) mod.choose(choice);
  expect(mod).toSeePanel(/^Players\n1\. Gag\n2\. Kick\n /);
  mod.choose("Kick");
  expect(log).toEqual(["Chose Kick"]);
});
