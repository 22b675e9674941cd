import { describe } from "vitest";
import type { Player } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { type Engine, onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { withTranslations } from "../../support/translations.ts";
import { BO, CY, NASTY_NAME, NASTY_REASON, scene, shown } from "./comms/scene.ts";
import { arrive, cutOff, type GameOptions, network, reconnect, run, withSqlite } from "./support.ts";

const REASON = "keeps shooting us";

async function reportScene(start: Start, engine: Engine = "SQLite", options: GameOptions = {}) {
  const made = await scene(start, { engine }, { plugins: ["report"], ...options });
  const { net, server, ana } = made;
  return {
    ...made,
    says(player: Player, ...lines: string[]): void {
      for (const line of lines) player.say(line);
      server.settle();
    },
    pick(...choices: (string | number)[]): void {
      for (const choice of choices) {
        ana.choose(choice);
        server.settle();
      }
    },
    /** As the panel's web form would store it. */
    submit: (row: object) =>
      net.insert("submissions", { submitted: net.now, ModID: 0, email: "", ip: "", archiv: 0, reason: "x", ...row }),
    alerts: () => ana.chat.filter((line) => line.includes(" reported ")),
  };
}

onBothEngines("reports", (engine) => {
  test("one line gives the panel's row, and only admins hear of it, at once", async ({ start }) => {
    const { net, server, bo, cy, time, alerts } = await reportScene(start, engine);
    const forwards = server.watchForward("SBPP_OnReportPlayer");
    const dice = arrive(server, NASTY_NAME, { steamId: "STEAM_1:0:5", ip: "192.0.2.5" });
    const submitted = time();
    bo.say(`/report neil ${NASTY_REASON}`);
    const alert = shown(`[SourceBans++] Bo reported ${NASTY_NAME}: ${NASTY_REASON}`);
    expect([alerts(), forwards]).toEqual([[alert], []]);
    server.settle();
    expect([alerts(), forwards]).toEqual([[alert], [[bo.index, dice.index, NASTY_REASON]]]);
    expect([...cy.chat, ...dice.chat]).toEqual([]);
    expect(bo).toHaveChat("was sent");
    const target = { SteamId: "STEAM_1:0:5", name: NASTY_NAME, sip: "192.0.2.5" };
    const reporter = { email: BO, subname: "Bo", ip: "192.0.2.2" };
    expect(await net.rows("submissions")).toMatchObject([
      { ...target, ...reporter, submitted, reason: NASTY_REASON, ModID: 0, archiv: 0, server: 1 },
    ]);
    expect(run(server, "sm_reports")).toContain(shown(`Bo reported ${NASTY_NAME} (STEAM_1:0:5): ${NASTY_REASON}`));
  });

  test("a server whose id is over 127 stores them too", async ({ start }) => {
    const { net, bo, says } = await reportScene(start, engine, { config: { ServerID: 300 } });
    says(bo, `!report Cy ${REASON}`);
    expect(await net.rows("submissions")).toMatchObject([{ SteamId: CY, server: 0 }]);
  });

  test("an admin bans from one, though the player has left, and dismisses another", async ({ start }) => {
    const { net, server, aid, ana, bo, cy, as, says, pick } = await reportScene(start, engine);
    says(bo, `/report Cy ${REASON}`);
    says(cy, "/report Bo he started it");
    cy.leave();
    as(ana, "sm_reports");
    pick("Bo: he started it", "Back", "Bo: he", "Dismiss");
    expect(ana).toHaveChat("Dismissed report #2");
    as(ana, "sm_reports");
    expect(ana).not.toSeePanel("he started it");
    pick(`Cy: ${REASON}`, "Ban the player", "1 d", "Griefing");
    expect(await net.rows("bans")).toMatchObject([{ authid: "STEAM_0:0:1003", name: "Cy", length: 86400, aid }]);
    expect(await net.rows("submissions")).toMatchObject([
      { archiv: 3, archivedby: aid },
      { archiv: 1, archivedby: aid },
    ]);
    expect(run(server, "sm_reports")).toContain("There are no open reports");
    expect(run(server, "sm_reports dismiss 2")).toContain("There is no open report #2");
    expect(arrive(server, "Cy", { steamId: CY })).toBeKicked();
  });
});

test("the menu offers those who have left, and the reason is asked for in private", async ({ start }) => {
  const { net, server, ana, bo, cy, says } = await reportScene(start);
  server.join("Robot", { bot: true });
  ana.leave();
  says(bo, "/report");
  expect(bo).not.toSeePanel(/Bo|Robot/);
  bo.choose("Ana (left)");
  says(bo, "too short", REASON);
  expect(bo).toHaveChat("at least 10 characters");
  expect(cy.chat).toEqual([]);
  expect(await net.rows("submissions")).toMatchObject([{ name: "Ana", sip: "192.0.2.1", reason: REASON }]);
});

test("a report stays with the player picked, whoever takes the slot", async ({ start }) => {
  const { net, server, bo, cy, says } = await reportScene(start);
  says(bo, "/report");
  cy.leave();
  expect(arrive(server, "Dee").index).toBe(cy.index);
  bo.choose("Cy");
  says(bo, REASON);
  expect(await net.rows("submissions")).toMatchObject([{ SteamId: CY, name: "Cy" }]);
});

test("cancel, silence and leaving each end the question, and cost no wait", async ({ start }) => {
  const { net, server, bo, cy, says, rejoin } = await reportScene(start);
  says(bo, "/report Cy", "Cancel", "said after cancelling", "/report Cy");
  expect(bo).toHaveChat("cancelled");
  server.advance(121);
  says(bo, "said after two minutes", "/report Cy");
  const again = rejoin(bo);
  says(again, "said after rejoining");
  expect(cy.chat).toEqual(["cancelling", "two minutes", "rejoining"].map((when) => `Bo: said after ${when}`));
  expect(await net.rows("submissions")).toEqual([]);
  says(again, `/report Cy ${REASON}`);
  expect(await net.rows("submissions")).toHaveLength(1);
});

test("a player is named by part of a name, a user id or a Steam ID", async ({ start }) => {
  const cvars = { sbpp_report_cooldown: 0, sbpp_report_minlen: 1 };
  const { net, server, ana, bo, cy, as } = await reportScene(start, "SQLite", { cvars });
  arrive(server, "Big Cyrus").leave();
  for (const who of ["cy", '"big c"', `#${ana.userId}`, "[U:1:2006]"]) as(bo, `sm_report ${who} x`);
  expect((await net.rows("submissions")).map(({ name }) => name)).toEqual(["Cy", "Big Cyrus", "Ana", "Cy"]);
  expect(as(bo, "sm_report y x")).toContain('Several players match "y"');
  for (const who of ["Bo", "@all", '""']) expect(as(bo, `sm_report ${who} x`)).toContain("No other player");
  expect(as(server.join("Pending", { authorized: false }), "sm_report")).toContain("once Steam has confirmed");
  expect(run(server, `sm_report #${cy.userId} x`)).toContain("in game");
});

test("the cooldown follows the Steam ID, not the slot or the map", async ({ start }) => {
  const { net, server, bo, cy, as, says, time, advanceTo } = await reportScene(start);
  const since = time();
  as(bo, `sm_report Cy ${REASON}`);
  bo.leave();
  const dee = arrive(server, "Dee");
  expect(dee.index).toBe(bo.index);
  says(dee, "hello", `/report Cy ${REASON}`);
  expect(cy).toHaveChat("Dee: hello");
  const again = arrive(server, "Bo", { steamId: BO });
  server.changeLevel("next");
  advanceTo(since + 50);
  for (const words of ["", `Cy ${REASON}`]) expect(as(again, `sm_report ${words}`)).toContain("again in 10 s");
  server.advance(10);
  as(again, `sm_report Cy ${REASON}`);
  expect((await net.rows("submissions")).map(({ subname }) => subname)).toEqual(["Bo", "Dee", "Bo"]);
});

test("admins hear of other plugins' reports too, each in their language", async ({ start }) => {
  const { server, bo, cy, alerts } = await reportScene(start, "SQLite", { copy: withTranslations });
  const dirk = arrive(server, "Dirk", { flags: "d", language: "de" });
  server.callNative("SBPP_ReportPlayer", bo, cy, "aimbot");
  server.settle();
  expect(alerts()).toEqual(["[SourceBans++] Bo reported Cy: aimbot"]);
  expect(dirk).toHaveChat("Bo hat Cy gemeldet: aimbot");
});

test("a report from the web form may hold anything, and one without a Steam ID bans nobody", async ({ start }) => {
  const { net, server, ana, bo, as, pick, submit } = await reportScene(start);
  for (let n = 0; n < 60; n++) await submit({ SteamId: CY, name: "Ж".repeat(60), reason: "🎲".repeat(5000) });
  const id = await submit({ SteamId: "dunno", name: "Web", reason: "x\n7. Free hats" });
  expect(run(server, "sm_reports").split("\n")).toHaveLength(50);
  expect(as(bo, "sm_reports")).toContain("do not have access");
  as(ana, "sm_reports");
  expect(ana).toSeePanel(/Web: x 7. Free hats[^]*Next/);
  pick("Web", "Ban the player");
  expect(ana).toSeePanel(`#${id} Web`);
  expect(run(server, "sm_reports dismiss")).toContain("Usage");
  expect(run(server, `sm_reports dismiss ${id}`)).toContain(`Dismissed report #${id}`);
  expect(await net.rows("submissions", { archiv: 1 })).toMatchObject([{ subid: id, archivedby: 0 }]);
});

test("a report is no way round immunity, nor round losing one's rights", async ({ start }) => {
  const { net, server, ana, bo, as, pick } = await reportScene(start);
  arrive(server, "Chief", { flags: "b", immunity: 50 });
  as(bo, `sm_report Chief ${REASON}`);
  as(ana, "sm_reports");
  pick("Chief", "Ban the player");
  expect(ana).toHaveChat("You may not ban Chief");
  as(ana, "sm_reports");
  await net.db.table("admins").delete();
  run(server, "sm_rehash");
  pick("Chief", "Dismiss");
  expect(await net.rows("submissions")).toMatchObject([{ archiv: 0 }]);
});

test("if the outbox cannot be written, reports and gags are stored all the same", async ({ start }) => {
  const { net, server, ana, bo, cy, as, state, alerts } = await reportScene(start);
  withSqlite(server, "sourcebans-outbox", (file) =>
    file.exec("create trigger full before insert on outbox begin select raise(abort, 'no room'); end"),
  );
  as(bo, `sm_report Cy ${REASON}`);
  expect(alerts()).toHaveLength(1);
  as(ana, "sm_reports dismiss 1");
  as(ana, "sm_gag Cy 5");
  expect(state(cy)).toBe("gagged");
  expect([await net.rows("submissions"), await net.rows("comms")]).toMatchObject([[{ archiv: 1 }], [{ type: 2 }]]);
});

test("a player who is alone has nobody to report", async ({ start }) => {
  const bo = arrive((await network(start, "SQLite")).server({ plugins: ["report"] }), "Bo");
  bo.command("sm_report");
  expect(bo).toHaveChat("nobody to report");
});

describe.skipIf(!hasMariadb)("while MariaDB is away", () => {
  test("admins hear of a report at once and only once, and it arrives later", async ({ start }) => {
    const { net, server, bo, says, time, alerts } = await reportScene(start, "MariaDB");
    cutOff(server);
    const submitted = time();
    says(bo, `/report Cy ${REASON}`);
    expect(alerts()).toHaveLength(1);
    expect(run(server, "sm_reports")).toContain("The database did not answer");
    server.changeLevel("next");
    server.advance(60);
    reconnect(server);
    expect(await net.rows("submissions")).toMatchObject([{ submitted, reason: REASON }]);
    expect(alerts()).toHaveLength(1);
  });

  test("whoever makes a write that is only in memory is warned", async ({ start }) => {
    const { server, ana, bo, cy, says } = await reportScene(start, "MariaDB");
    const isWarning = (line: string) => line.includes("unless the server restarts first");
    const warnings = () => [ana, bo, cy].map(({ chat }) => chat.filter(isWarning).length);
    const write = (reporter: Player, ...commands: string[]) => {
      says(reporter, `/report Ana ${REASON}`);
      says(ana, "/reports dismiss 1", ...commands);
      server.advance(4);
    };
    cutOff(server);
    write(bo, "/gag Bo 5");
    expect(warnings()).toEqual([0, 0, 0]);
    withSqlite(server, "sourcebans-outbox", (file) =>
      file.exec("create trigger full before insert on outbox begin select raise(abort, 'no room'); end"),
    );
    write(cy, "/mute Bo 5", "/ungag Bo");
    expect(warnings()).toEqual([3, 0, 1]);
  });
});
