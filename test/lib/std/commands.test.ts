import type { Start } from "../../../lib/shim/vitest.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

function setUp(start: Start) {
  const server = start({ plugins: [fixture("commands")] });
  const ana = server.join("Ana", { flags: "bcfj", immunity: 5, steamId: "STEAM_1:0:1" });
  const bo = server.join("Bo Peep", { steamId: "STEAM_1:1:2" });
  return { server, ana, bo };
}

test.for([
  ["3 -1.5 ON STEAM_0:1:23", "3|-1.5|on|[U:1:47]|none"],
  ['9   2 off [U:1:47] "two words"', "9|2|off|[U:1:47]|two words"],
  ["3 1 on", "[SM] Usage: sm_kinds <count> <scale> <on|off> <id> [note]"],
  ["3 1 on [U:1:47] a b", "[SM] Usage: sm_kinds <count> <scale> <on|off> <id> [note]"],
  ["3x", '[SM] "3x" is not a whole number.'],
  ["0", "[SM] 0 is too small: the least is 1."],
  ["10", "[SM] 10 is too large: the most is 9."],
  ["3 1,5", '[SM] "1,5" is not a number.'],
  ["3 1 maybe", '[SM] "maybe" is not one of: on, off.'],
  ["3 1 on %s", '[SM] "%s" is not a Steam ID.'],
])("arguments: %s", ([line, reply], { start }) => {
  expect(setUp(start).server.command(`SM_Kinds ${line}`)).toBe(reply);
});

test.for([
  ["bo", "undefined|undefined"],
  ['"Bo Peep" 5 it\'s  "bad"', '5|it\'s  "bad"'],
  ['bo "5 times"', "undefined|5 times"],
])("optional arguments and the rest: %s", ([line, reply], { start }) => {
  const { server, ana } = setUp(start);
  ana.command(`sm_w ${line}`);
  server.advance(1.2);
  expect(ana.console).toEqual([`Bo Peep|STEAM_1:1:2|${reply}`]);
});

test("a reply after an await goes where the command was typed, and never to a newcomer", ({ start }) => {
  const { server, ana, bo } = setUp(start);
  ana.say("/warn bo");
  bo.leave();
  const cy = server.join("Cy");
  server.advance(1.2);
  expect(cy.index).toBe(bo.index);
  expect(cy.chat).toEqual([]);
  expect(ana.chat).toEqual(["Bo Peep|STEAM_1:1:2|undefined|undefined"]);
});

test("targeting explains itself", ({ start }) => {
  const { server, ana } = setUp(start);
  server.join("Boss", { flags: "b", immunity: 9 });
  server.join("Robot", { bot: true });
  for (const pattern of ["nobody", '""', "@all", "Boss", "Robot", "o"]) ana.command(`sm_warn ${pattern}`);
  expect(ana.console.map((line) => line.replace("[SM] ", ""))).toEqual([
    "No matching client",
    "No matching client",
    "No matching client",
    "Unable to target",
    "Cannot target bot",
    "More than one client matched",
  ]);
});

test("each kind of command has its own callers", ({ start }) => {
  const { server, ana, bo } = setUp(start);
  bo.command("sm_warn Ana; sum 1 2; sm_me and more");
  expect(bo).toHaveConsole("do not have access");
  expect(bo.chat).toEqual(["You are Bo Peep"]);
  expect(server.console).toEqual([]);
  expect(server.command("sum 1 2 -4")).toBe("-1");
  expect(server.command("sum")).toBe("[SM] Usage: sum <terms>...");
  expect(server.command("sm_me")).toContain("in game only");
  expect(server.command("sm_warn")).toBe("[SM] Usage: sm_warn <target> [minutes] [reason]");
  ana.command("sm_warn");
  expect(ana).toHaveChat("Pick someone");
});

test("takeOver runs once, for those with access only", ({ start }) => {
  const { server, ana, bo } = setUp(start);
  expect(server.command("sm_taken")).toBe("ours");
  for (const player of [ana, bo]) player.command("sm_taken");
  expect(ana.console).toEqual(["ours"]);
  expect(bo.console).toEqual([expect.stringContaining("do not have access")]);
});

test("an action is announced as sm_show_activity says, and logged", ({ start }) => {
  const { server, ana, bo } = setUp(start);
  const cy = server.join("Cy", { flags: "b" });
  ana.command("sm_poke @all");
  expect([ana, bo, cy].flatMap(({ chat }) => chat)).toEqual([
    "[SM] poked all players",
    "[SM] ADMIN: poked all players",
    "[SM] Ana: poked all players",
  ]);
  expect(server).toHaveLogged(`"Ana<${ana.userId}><STEAM_1:0:1><>" poked all players`);
});

test("a listener sees and blocks a command until it is stopped", ({ start }) => {
  const { server, ana } = setUp(start);
  const jumps: string[] = [];
  server.commands.addEngineCommand("jump", (_client, { rest }) => void jumps.push(rest));
  ana.command('jump high; JUMP "a b" c');
  server.command("unguard; unguard");
  ana.command("jump high");
  expect(server.console).toEqual(["Ana jumps high", "Ana jumps a b+c"]);
  expect(jumps).toEqual(['"a b" c', "high"]);
});

test("a name cannot start a command, a format or a log line of its own", ({ start }) => {
  const { server, bo } = setUp(start);
  bo.rename('%s";sm_kinds //');
  bo.command("sm_relay");
  expect(server.engineCommands).toContain(`echo "%s';sm_kinds //" STEAM_1:0:5 ""`);
  expect(server).toHaveConsole(`jumps %s';sm_kinds //`);
  expect(server).not.toHaveConsole("Usage");
  expect(server).toHaveLogged('%s";sm_kinds //');
  expect(server.files.readText("addons/sourcemod/logs/relay.log")).toMatch(/^.*sm_kinds \/\/ forged\n$/);
});

test("chat hooks block lines", ({ start }) => {
  const { ana, bo } = setUp(start);
  ana.say("a spoiler");
  expect(bo.chat).toEqual([]);
  ana.sayTeam("a team spoiler");
  expect(ana).toHaveChat("a team spoiler");
});

test("an awaited chat line is hidden, skips commands, and ends on time or with the player", ({ start }) => {
  const { server, ana, bo } = setUp(start);
  ana.command("sm_ask");
  ana.say("!me");
  ana.say("secret");
  ana.say("public");
  expect(bo).not.toHaveChat("secret");
  expect(bo).toHaveChat("public");
  ana.command("sm_ask");
  server.advance(10.2);
  bo.command("sm_ask");
  bo.leave();
  expect(server.console.filter((line) => line.startsWith("answer"))).toEqual([
    "answer: secret",
    "answer: undefined",
    "answer: undefined",
  ]);
});
