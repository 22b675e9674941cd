import { atPercent, l4d2Game, saferoomDetect, spots, Team, World } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { itemsOf, matchPlugin, shippedFiles } from "../support.ts";
import { GASCAN, laidOut, PILLS } from "./support.ts";

const NINE = [10, 20, 30, 40, 50, 60, 70, 80, 90];
const ninePills = spots(`${PILLS}_spawn`, NINE);

test("each region keeps at most its limit, as loose items, and the second half has the same", ({ start }) => {
  const map = spots(`${PILLS}_spawn`, [1, 1, 1, ...NINE, 99]);
  const { server, items, percents, nextRound } = laidOut(start, `uim_limit ${PILLS} 2 3 5`, map);
  const first = items(PILLS).map(({ origin }) => origin);
  expect(
    percents(PILLS)
      .map((percent) => (NINE.includes(percent) ? "map" : percent))
      .join(),
  ).toBe("1,1,map,map,map,99");
  expect(items(PILLS).map(({ classname }) => classname)).toEqual(Array(6).fill(PILLS));
  const report = ["Kept/removed          start       map       end", `${PILLS}       2/1       3/6       1/0`];
  expect(server.command("uim_report").split("\n")).toEqual(report);
  server.command(`uim_limit ${PILLS} 0 0 0`);
  nextRound();
  expect(items(PILLS).map(({ origin }) => origin)).toEqual(first);
  expect(server.command("uim_report").split("\n")).toEqual(report);
});

test("a weapon is found loose, in its own spawner and in a weapon_spawn, and nothing else is touched", ({ start }) => {
  const { world } = laidOut(start, "uim_limit WEAPON_SMG 0 0 0", [
    ...spots("weapon_smg", [10]),
    ...spots("weapon_smg_spawn", [20]),
    ...spots("weapon_spawn", [30], { weapon_selection: "weapon_smg" }),
    ...spots("weapon_spawn", [40], { weapon_selection: "weapon_rifle" }),
    ...spots("weapon_smg_silenced_spawn", [50]),
    ...spots("weapon_ammo_spawn", [60]),
  ]);
  expect(world.entities.all.flatMap(({ origin }) => origin[0] / 200 || [])).toEqual([40, 50, 60]);
});

test.for([
  ["scavenge", "nextRound"],
  ["versus", "restartRound"],
] as const)("%s: each first half has a new pick, and every spot gets its turn", ([mode, advance], { start }) => {
  const game = laidOut(start, `uim_limit ${PILLS} 0 3 0`, ninePills, { cvars: { mp_gamemode: mode } });
  const picks: number[][] = [];
  for (let round = 0; round < 40; round++) {
    picks.push(game.percents(PILLS));
    game[advance]();
    if (mode === "versus") continue;
    expect(game.percents(PILLS)).toEqual(picks.at(-1));
    game[advance]();
  }
  expect(picks.every((pick) => pick.length === 3)).toBe(true);
  expect([...new Set(picks.flat())].sort()).toEqual(NINE);
});

test.for([`uim_limit ${PILLS} -1 -1 -1`, `uim_addrule keyvalue ${PILLS} solid 6`])(
  "%s keeps all",
  (config, { start }) => {
    const { items, nextRound } = laidOut(start, config, spots(`${PILLS}_spawn`, NINE.slice(0, 6)));
    const untouched = Array(6).fill(`${PILLS}_spawn`);
    expect(items(PILLS).map(({ classname }) => classname)).toEqual(untouched);
    nextRound();
    expect(items(PILLS).map(({ classname }) => classname)).toEqual(untouched);
  },
);

test("with no limit and the director choosing, the halves still agree, down to a spawner's stock", ({ start }) => {
  const map = spots("weapon_smg_spawn", NINE, { count: "5" });
  const cvars = { uim_force_exist_all: 0 };
  const { items, nextRound } = laidOut(start, "uim_limit weapon_smg -1 -1 -1", map, { cvars });
  const guns = () => items("weapon_smg").map((gun) => [gun.origin, gun.classname, gun.number("m_itemCount")]);
  const first = guns();
  expect(first.length).toBeGreaterThan(0);
  expect(first.length).toBeLessThan(9);
  nextRound();
  expect(guns()).toEqual(first);
});

test.for([
  ["weapon_melee_spawn", { melee_weapon: "fireaxe" }],
  ["weapon_melee_spawn", { melee_weapon: "any" }],
  ["weapon_melee_spawn", { melee_weapon: "baseball_bat,baseball_bat" }],
  ["weapon_melee_spawn", { melee_weapon: "knife,knife" }],
  ["weapon_melee", { melee_script_name: "katana" }],
] as const)("a %s with %j is the same weapon in both halves", ([classname, keys], { start }) => {
  const server = start({
    game: l4d2Game({ spots: spots(classname, [50], { ...keys, angles: "0 90 45" }) }),
    plugins: [matchPlugin("item-manager")],
  });
  const melee = () =>
    itemsOf(server, "weapon_melee").map((item) => [item.text("m_ModelName"), item.get("m_angRotation")]);
  const original = melee();
  server.command("uim_limit weapon_melee 0 1 0");
  for (let half = 0; half < 2; half++) {
    server.advance(1.3);
    expect(melee()).toEqual(original);
    const [script] = itemsOf(server, "weapon_melee").map((item) => item.text("m_strMapSetScriptName"));
    expect(Object.values(keys)[0]).toMatch(new RegExp(`^(any|${script}(,.*)?)$`));
    server.use(World).nextRound();
  }
});

test("adrenaline comes back as adrenaline, with its own model", ({ start }) => {
  const map = spots("weapon_spawn", [30, 60], { weapon_selection: "weapon_adrenaline" });
  const { items, nextRound } = laidOut(
    start,
    "uim_limit weapon_adrenaline 0 1 0\nuim_limit weapon_pipe_bomb 0 1 0",
    map,
  );
  nextRound();
  const models = items("weapon_adrenaline").map((item) => item.text("m_ModelName"));
  expect(models).toEqual(["models/w_models/weapons/w_eq_adrenaline.mdl"]);
});

test("what a survivor holds is never taken", ({ start }) => {
  const { server, world, items } = laidOut(start, `uim_limit ${PILLS} 0 0 0`, ninePills);
  const ana = server.join("Ana", { team: Team.Infected });
  world.nextRound();
  const held = world.give(ana, PILLS);
  server.advance(1.3);
  expect(items(PILLS)).toEqual([held]);
});

test("ban ranges add up, include their ends, and can be cleared", ({ start }) => {
  const config = `uim_addrule ban ${PILLS} 0 20\nuim_addrule b ${PILLS} 69.5 80`;
  const offTheMesh = { classname: PILLS, origin: atPercent(15, 5000) };
  const { server, percents, nextMap } = laidOut(start, "", [...ninePills, offTheMesh]);
  server.command(config);
  nextMap();
  expect(percents(PILLS)).toEqual([15, 30, 40, 50, 60, 90]);
  server.command(`uim_clearbanranges ${PILLS}`);
  nextMap();
  expect(percents(PILLS)).toHaveLength(10);
});

test("the boxes of l4d2_saferoom_detect win over the nav mesh", ({ start }) => {
  const extensions = [saferoomDetect(4500)];
  const { percents } = laidOut(start, `uim_limit ${PILLS} -1 0 1`, ninePills, { extensions });
  expect(percents(PILLS)).toEqual([10, 20, expect.toBeOneOf([80, 90])]);
});

test("the entities are gone through once, however many rules there are", ({ start }) => {
  const lookups = (config: string) => {
    const { machine, program } = laidOut(start, config).server.plugin("item-manager");
    const calls = (native: string) => machine.nativeCalls[program.image.natives.indexOf(native)];
    return ["IsValidEdict", "GetEdictClassname", "L4D_GetNearestNavArea"].map(calls);
  };
  const many = Array.from({ length: 50 }, (_, i) => `uim_limit prop_${i} 0 0 0\n`).join("");
  const few = lookups(`uim_limit ${PILLS} 0 1 0`);
  expect(lookups(`${many}uim_limit ${PILLS} 0 1 0`)).toEqual(few);
  expect(few[2]).toBe(0);
});

test("a map change drops the pass that was waiting", ({ start }) => {
  const { server, world, percents } = laidOut(start, `uim_limit ${PILLS} 0 2 0`, ninePills);
  world.nextRound();
  server.advance(0.5);
  server.changeLevel("c1m2_streets");
  server.advance(0.8);
  expect(percents(PILLS)).toHaveLength(9);
  expect(server.command("uim_report")).toContain("not been laid out");
  server.advance(0.5);
  expect(percents(PILLS)).toHaveLength(2);
});

test.for([false, true])("a late load lays out a round only if it has not begun (begun: %s)", (begun, { start }) => {
  const server = start({ game: l4d2Game({ spots: spots(PILLS, NINE) }) });
  server.use(World).director.roundBegun = begun;
  server.load(matchPlugin("item-manager"));
  server.command(`uim_limit ${PILLS} 0 2 0`);
  server.advance(2);
  expect(itemsOf(server, PILLS)).toHaveLength(begun ? 9 : 2);
});

test("a map full of items fits in the plugin's memory, half after half", ({ start }) => {
  const everywhere = Array.from({ length: 1500 }, (_, i) => 3 + i / 16);
  const map = spots("prop_physics", everywhere, { model: GASCAN });
  const { items, nextRound } = laidOut(start, "uim_limit prop_physics -1 -1 -1", map);
  nextRound();
  nextRound();
  expect(items("prop_physics")).toHaveLength(1500);
});

test("the example config does what its comments say", ({ start }) => {
  const { server, items, percents } = laidOut(start, "exec match/items", undefined, { copy: shippedFiles });
  expect(server.console.filter((line) => line.includes("[SM]") && !line.includes("oaded"))).toEqual([]);
  expect(percents("weapon_first_aid_kit")).toEqual([1, 1, 1, 1, 99, 99, 99, 99]);
  expect(percents(PILLS)).toHaveLength(4);
  expect(Math.max(...percents(PILLS))).toBeLessThan(80);
  expect(items("prop_physics").filter((prop) => prop.text("m_ModelName") === GASCAN)).toHaveLength(1);
  expect([items("prop_physics").length, items("upgrade_laser_sight").length]).toEqual([3, 0]);
});
