import { games } from "../../../lib/shim/games/index.ts";
import { Cookies } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

const steamId = "STEAM_1:0:7";
const options = () => ({ plugins: [fixture("preferences")], strictNatives: true, seed: undefined });

test("cookies last from visit to visit, and junk reads as the default", ({ start }) => {
  const server = start(options());
  const stored = { sounds: "off", visits: "4", volume: "loud", hud: "SMALL" };
  for (const [name, text] of Object.entries(stored)) server.use(Cookies).store(steamId, name, text);
  for (const visits of [5, 6]) {
    const ana = server.join("Ana", { steamId });
    server.settle();
    ana.command("sm_cookies");
    expect(ana.chat).toEqual([`false ${visits} 0.5 none small`]);
    ana.leave();
  }
  const bo = server.join("Bo");
  bo.command("sm_cookies");
  expect(bo.chat).toEqual(["true 0 0.5 none full"]);
});

test("a value set before the database answers wins, and one that is too long is refused", ({ start }) => {
  const server = start(options());
  server.use(Cookies).store(steamId, "motto", "old");
  const ana = server.join("Ana", { steamId });
  ana.command("sm_motto it's new");
  server.settle();
  ana.command(`sm_motto ${"x".repeat(100)}; sm_cookies`);
  expect(server.takeErrors()[0].message).toContain("holds up to 99 bytes, not 100");
  expect(ana).toHaveChat("it's new");
  ana.leave();
  server.settle();
  expect(server.use(Cookies).stored(steamId, "motto")).toBe("it's new");
});

test("a count that is kept for a bot, whose cookies never load, does not fill the heap", ({ start }) => {
  const server = start(options());
  const bot = server.join("Bot", { bot: true });
  bot.command("sm_count");
  expect(server.takeErrors()).toEqual([]);
});

test("after a late load, those present count as loaded", ({ start }) => {
  const server = start();
  const ana = server.join("Ana");
  server.load(fixture("preferences"));
  server.settle();
  ana.command("sm_cookies");
  expect(ana).toHaveChat("true 1 ");
});

test("the settings menu shows values and changes them", ({ start }) => {
  const server = start(options());
  const ana = server.join("Ana");
  server.settle();
  ana.openSettings();
  for (const label of ["Sounds: On", "HUD: Everything", "Little"]) ana.choose(label);
  expect(ana).toSeePanel("Client Settings:\n1. Sounds: Off\n2. HUD: Little");
  expect(ana.chat).toEqual(["sounds false"]);
});

test("a vote counts those who stay, and says why it has no winner", ({ start }) => {
  const server = start(options());
  server.command("poll");
  const [ana, bo, cy] = ["Ana", "Bo", "Cy"].map((name) => server.join(name));
  server.command("poll; poll");
  expect(ana).toSeePanel(">[Drinks]\n1. Tea");
  ana.choose("Tea");
  ana.leave();
  bo.choose("Milk");
  server.advance(12);
  server.command("poll");
  cy.choose("Tea");
  server.command("unpoll; unpoll");
  const none = (why: string) => `${why} undefined 0,0,0 0`;
  expect(server.console).toEqual([none("no votes"), none("busy"), "decided milk 0,0,1 1", none("cancelled")]);
});

test.for([
  [17, "\x01\x07FF4040a\x0799CCFFb\x07FF8000c\x04{red}%\x04s1 {nope} {"],
  [7, "\x01\x03a\x01b\x04c\x04{red}%\x04s1 {nope} {"],
  [12, "\x01 \x03a\x01b\x10c\x04{red}%\x04s1 {nope} {"],
] as const)(
  "engine %i shows an owner's colours as well as it can, and a player's as text",
  ([engine, shown], { start }) => {
    const server = start({ ...options(), game: { ...games.generic, engine } });
    const ana = server.join("{red}%s1", { team: 2 });
    server.join("Bo", { team: 3 });
    ana.command("sm_paint {RED}a{blue}b{#ff8000}c{green}{Name} {nope} {");
    expect(ana.shown("chat")).toEqual([shown]);
    expect(ana.console).toEqual(["abc{red}%s1 {nope} {"]);
  },
);

test("a long message keeps its colour, and a team that is empty has none to lend", ({ start }) => {
  const ana = start({ ...options(), game: { ...games.generic, engine: 7 } }).join("Ana", { team: 2 });
  ana.command("sm_paint {olive}{long}; sm_paint {red}x; sm_me");
  const long = [`\x01\x05${"語".repeat(82)}`, `\x01\x05${"語".repeat(18)}`];
  expect(ana.shown("chat")).toEqual([...long, "\x01x", "\x01Hi \x03Ana\x01!"]);
});
