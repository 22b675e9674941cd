import { Addons, Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { type Match, match, ruleSets, watchForwards } from "./support.ts";

const castersOf = ({ server }: Match) =>
  server.clients.inGame.filter(({ index }) => server.callNative("IsClientCaster", index)).map(({ name }) => name);

test.for(ruleSets)("%s: a caster is known by Steam ID, across reconnects and maps", (rules, { start }) => {
  const game = match(start, rules, ["caster_system"]);
  const { server, ana, dee, eve } = game;
  const forwards = watchForwards(server);
  ana.command("sm_caster Bo");
  dee.command("sm_caster Eve; sm_caster Eve");
  expect(dee).toHaveConsole("Eve is already a caster");
  expect(forwards).toEqual(["OnCasterRegistered Eve"]);
  eve.leave();
  server.join("Fay");
  server.join("Eva", { steamId: "STEAM_1:0:105" });
  server.changeLevel("c1m2_streets");
  expect(castersOf(game)).toEqual(["Eva"]);
  const ids = ["STEAM_1:0:105", "steam_0:0:105", "[U:1:210]", "STEAM_1:1:105", "BOT", ""];
  expect(ids.map((id) => server.callNative("IsIDCaster", id))).toEqual([1, 1, 1, 0, 0, 0]);
  expect([0, -1, 31, 999].map((client) => server.callNative("IsClientCaster", client))).toEqual([0, 0, 0, 0]);
});

test("someone whom Steam has not confirmed cannot be a caster", ({ start }) => {
  const { server } = match(start, "competitive", ["caster_system"]);
  const fay = server.join("Fay", { authorized: false });
  fay.command("sm_cast");
  expect(fay).toHaveChat("Steam has not confirmed Fay");
  expect(server.callNative("IsClientCaster", fay)).toBe(0);
});

test("classic: sm_cast needs the whitelist, which only the console adds to, and moves nobody", ({ start }) => {
  const game = match(start, "classic", ["caster_system"]);
  const { server, ana, dee, eve } = game;
  dee.command("sm_add_caster_id STEAM_1:0:105");
  eve.command("sm_cast");
  expect(dee).toHaveConsole("only the server console");
  expect(eve).toHaveChat("not on the caster whitelist");
  server.command('sm_add_caster_id "STEAM_0:0:101"');
  ana.command("sm_cast");
  dee.command("sm_resetcasters");
  server.advance(2);
  expect([castersOf(game), ana.team]).toEqual([["Ana"], Team.Survivors]);
  server.command("sm_resetcasters");
  expect(castersOf(game)).toEqual([]);
  for (const player of [ana, eve]) player.command("sm_cast");
  expect(castersOf(game)).toEqual(["Ana"]);
});

test("competitive: sm_cast is open until an ID is whitelisted, and again after a reset", ({ start }) => {
  const game = match(start, "competitive", ["caster_system"]);
  const { ana, bo, cy, dee, eve } = game;
  ana.command("sm_cast");
  dee.command("sm_add_caster_id STEAM_1:0:105");
  for (const player of [bo, eve]) player.command("sm_cast");
  expect([castersOf(game), ana.team]).toEqual([["Ana", "Eve"], Team.Spectators]);
  dee.command("sm_resetcasters");
  bo.command("sm_cast");
  dee.command("sm_add_caster_id STEAM_1:0:105; sm_remove_caster_id STEAM_1:0:105");
  cy.command("sm_cast");
  expect(castersOf(game)).toEqual(["Bo", "Cy"]);
});

test("the whitelist's commands say what they did, and it has a stated size", ({ start }) => {
  const { server, dee } = match(start, "competitive", ["caster_system"]);
  expect(server.command("sm_add_caster_id [U:1:7]")).toContain("STEAM_1:1:3 was added");
  expect(server.command("sm_add_caster_id STEAM_0:1:3")).toContain("already on the whitelist");
  expect(server.command("sm_add_caster_id nobody")).toContain("nobody");
  expect(server.command("sm_remove_caster_id STEAM_0:1:4")).toContain("not on the whitelist");
  dee.say("!printcasters");
  expect(dee).toHaveChat("in your console");
  expect(dee.console).toEqual(["IDs on the caster whitelist: 1", "  STEAM_1:1:3"]);
  for (let i = 1; i < 1000; i++) server.command(`sm_add_caster_id STEAM_1:0:${i}`);
  expect(server.command("sm_add_caster_id STEAM_1:0:5000")).toContain("holds 1000 IDs");
});

test("competitive: a caster who joins a team is moved back after a second", ({ start }) => {
  const { server, cy } = match(start, "competitive", ["caster_system"]);
  server.advance(1);
  cy.command("sm_cast; jointeam 3");
  server.advance(0.8);
  expect(cy.team).toBe(Team.Infected);
  server.advance(0.4);
  expect(cy.team).toBe(Team.Spectators);
  expect(cy).toHaveChat("Casters cannot play");
});

test.for(ruleSets)("%s: anyone can step down, and only admins can remove another", (rules, { start }) => {
  const game = match(start, rules, ["caster_system"]);
  const { server, ana, dee, eve } = game;
  server.command("sm_caster Ana; sm_caster Bo; sm_caster Cy; sm_caster Eve");
  const forwards = watchForwards(server);
  ana.say("!notcasting Eve");
  expect(ana).toHaveChat("Only admins");
  eve.command("sm_uncast; sm_uncast");
  expect(eve).toHaveConsole("Eve is not a caster");
  dee.command("sm_notcasting Bo; sm_notcasting Bo");
  expect(server.command("sm_notcasting Cy; sm_notcasting")).toMatch(/Cy is no longer[^]*Name the caster/);
  expect(forwards).toEqual(["Eve", "Bo", "Cy"].map((name) => `OnCasterUnregistered ${name}`));
  expect(castersOf(game)).toEqual(["Ana"]);
});

test.for([
  ["classic", -1, 0],
  ["classic", 0, 1],
  ["classic", 1, 0],
  ["competitive", -1, 1],
] as const)("%s, l4d2_addons_eclipse %i: stepping down reconnects %i times", ([rules, eclipse, times], { start }) => {
  const { server, eve } = match(start, rules, ["caster_system"], { cvars: { l4d2_addons_eclipse: eclipse } });
  const joins = server.watchForward("OnClientConnected");
  server.command("sm_caster Eve");
  eve.command("sm_notcasting");
  server.advance(2.8);
  expect(joins).toEqual([]);
  server.advance(0.5);
  expect(joins).toHaveLength(times);
});

test("a newcomer does not inherit the reconnect of the caster whose slot they take", ({ start }) => {
  const { server, eve } = match(start, "competitive", ["caster_system"]);
  const { index } = eve;
  eve.command("sm_cast; sm_uncast");
  eve.leave();
  expect(["Fay", "Gus"].map((name) => server.join(name).index)).toContain(index);
  const joins = server.watchForward("OnClientPutInServer");
  server.advance(5);
  expect(joins).toEqual([]);
});

test("casters keep their addons until caster_disable_addons reconnects them", ({ start }) => {
  const { server, ana, eve } = match(start, "competitive", ["caster_system"], { cvars: { l4d2_addons_eclipse: 0 } });
  const keepAddons = () => [ana, eve].map(({ client }) => server.use(Addons).keptBy.has(client));
  eve.command("sm_cast");
  server.changeLevel("c1m2_streets");
  expect(keepAddons()).toEqual([false, true]);
  server.command("caster_disable_addons 1");
  server.advance(3.3);
  server.settle();
  expect(keepAddons()).toEqual([false, false]);
  server.clearOutput();
  server.command("caster_disable_addons 0");
  expect(eve).toHaveChat("Reconnect to use your addons");
});

test("an admin's sm_kickspecs spares admins and casters, and acts after two seconds", ({ start }) => {
  const { server, dee, eve } = match(start, "classic", ["caster_system"], { game: { left4dHooks: false } });
  const fay = server.join("Fay");
  server.command("sm_caster Fay");
  dee.command("sm_kickspecs");
  server.advance(1.8);
  expect(eve.connected).toBe(true);
  server.advance(0.5);
  expect(eve).toBeKicked("closed to spectators");
  expect(server.clients.all.map(({ name }) => name).sort()).toEqual(["Ana", "Bo", "Cy", dee.name, fay.name]);
});

const ballots = [
  ["two of three say yes", ["yes", "no"], true],
  ["one says yes and the others nothing", [], false],
  ["two say no", ["no", "no"], false],
] as const;

test.for(ballots)("sm_kickspecs on the game's vote screen: %s", ([, answers, passes], { start }) => {
  const { server, ana, bo, cy, eve } = match(start, "competitive", ["caster_system"]);
  ana.command("sm_kickspecs");
  expect(bo.shown("vote")).toEqual([expect.stringContaining("Kick the spectators")]);
  eve.command("Vote Yes");
  answers.forEach((answer, i) => [bo, cy][i].command(`Vote ${answer}`));
  server.advance(18);
  expect(bo.shown("vote")[1]).toMatch(passes ? "Vote passed" : "Vote failed");
  expect(eve.connected).toBe(!passes);
});

test.for(ballots)("sm_kickspecs in a SourceMod menu: %s", ([, answers, passes], { start }) => {
  const { server, ana, bo, cy, eve } = match(start, "competitive", ["caster_system"], {
    game: { builtinVotes: false },
  });
  ana.command("sm_kickspecs");
  expect(bo).toSeePanel(/^Kick the spectators[^]*1\. Yes\n2\. No/);
  expect(eve.panel).toBeUndefined();
  ana.choose("Yes");
  answers.forEach((answer, i) => [bo, cy][i].choose(answer === "yes" ? 1 : 2));
  server.advance(19);
  expect(bo).toHaveChat(passes ? "Kicking the spectators" : "The vote failed");
  expect(eve.connected).toBe(!passes);
});

test.for([true, false])("only players call that vote, one at a time (BuiltinVotes: %s)", (builtinVotes, { start }) => {
  const { server, ana, bo, eve } = match(start, "competitive", ["caster_system"], { game: { builtinVotes } });
  for (const player of [eve, ana, bo]) player.command("sm_kickspecs");
  expect(eve).toHaveChat("Only players");
  expect(bo).toHaveChat("already running");
  server.advance(17);
  bo.command("sm_kickspecs");
  expect(bo).toHaveChat(/next vote can start in \d+ seconds/);
  server.advance(60);
  bo.command("sm_kickspecs");
  server.changeLevel("c1m2_streets");
  server.advance(20);
  expect(eve.connected).toBe(true);
});
