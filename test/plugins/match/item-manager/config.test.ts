import fc from "fast-check";
import { spots } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { GASCAN, laidOut, PILLS } from "./support.ts";

const DUMPSTER = "models/props_junk/dumpster.mdl";
const props = [
  ...spots("prop_physics", [10, 20, 30], { model: GASCAN }),
  ...spots("prop_physics", [40], { model: DUMPSTER }),
  ...spots(PILLS, [10, 20, 30, 40, 50, 60, 70, 80, 90]),
];

const gascanRules = [
  "uim_limit   gascan   0  1  0   // one is enough",
  "uim_addrule specifier gascan classname prop_physics",
  `uim_addrule specifier gascan prop_data m_ModelName ${GASCAN}`,
  "uim_addrule keyvalue gascan Spawnflags 256",
  "uim_addrule ban gascan 0 25",
];

test("an alias's rules may come in any order, and more than once", ({ start }) => {
  const orders = fc.sample(fc.shuffledSubarray(gascanRules, { minLength: 5 }), { seed: 6, numRuns: 8 });
  for (const order of orders) {
    const { items } = laidOut(start, [...order, ...order].join("\r\n"), props);
    const [can, ...rest] = items("prop_physics");
    expect([can.origin[0] / 200, can.keyValues], order.join("\n")).toEqual([
      30,
      [
        ["model", GASCAN],
        ["Spawnflags", "256"],
      ],
    ]);
    expect(rest.map((prop) => prop.text("m_ModelName"))).toEqual([DUMPSTER]);
  }
});

test("of two items that match an entity, the one with more specifiers has it", ({ start }) => {
  const config = ["uim_limit prop_physics 0 0 0", ...gascanRules.slice(1, 3)].join("\n");
  expect(laidOut(start, config, props).percents("prop_physics")).toEqual([10, 20, 30]);
});

test.for([
  ["prop_data m_ModelName MODELS/props_junk/gascan001a.mdl", "another letter case"],
  ["prop_data m_noSuchProp x", "a prop that is missing"],
  ["prop_data m_iHealth 0", "a prop that is not a string"],
  [`prop_send m_ModelName ${GASCAN}`, "a prop of the other table"],
  [`prop_data m_ModelName ${GASCAN}\nuim_addrule specifier can prop_data m_iName red`, "one of two"],
])("specifier %s matches nothing: %s", ([specifier], { start }) => {
  const config = `uim_limit can 0 0 0\nuim_addrule s can classname prop_physics\nuim_addrule specifier can ${specifier}`;
  expect(laidOut(start, config, props).items("prop_physics")).toHaveLength(4);
});

test("a prop_send specifier reads a networked string", ({ start, onTestFinished }) => {
  const config = `uim_limit can 0 0 0\nuim_addrule s can classname prop_physics\nuim_addrule s can prop_send m_ModelName ${GASCAN}`;
  const { items, percents, nextMap } = laidOut(start, config, props);
  const model = items("prop_physics")[0].type.props.get("m_ModelName")!;
  Object.assign(model, { table: "both" });
  onTestFinished(() => void Object.assign(model, { table: "data" }));
  nextMap();
  expect(percents("prop_physics")).toEqual([40]);
});

test.for([
  ["uim_limit weapon_pain_pils 0 0 0", "There is no weapon weapon_pain_pils."],
  ["uim_limit weapon_smg_spawn 0 0 0", "Write weapon_smg"],
  [`uim_limit ${PILLS} 0 0`, "Usage: uim_limit <item> <start> <map> <end>"],
  [`uim_limit ${PILLS} 0 0 0 0`, "Usage: uim_limit"],
  [`uim_limit ${PILLS} 0 five 0`, '"five" is not a limit'],
  [`uim_limit ${PILLS} 0 -2 0`, '"-2" is not a limit'],
  ['uim_limit "" 0 0 0', "Usage: uim_limit"],
  [`uim_limit ${"x".repeat(128)} 0 0 0`, "longer than 127 bytes"],
  [`uim_addrule ban ${PILLS} 0`, "Usage: uim_addrule ban"],
  [`uim_addrule ban ${PILLS} 0 50 100`, "Usage: uim_addrule ban"],
  [`uim_addrule ban ${PILLS} 0 101`, '"101" is not a percentage'],
  [`uim_addrule ban ${PILLS} 70 30`, "ends before it begins"],
  [`uim_addrule keyvalue ${PILLS} model`, "Usage: uim_addrule keyvalue"],
  [`uim_addrule spread ${PILLS} 1`, "no spread rule"],
  ["uim_addrule specifier classname prop_physics", "Usage: uim_addrule specifier"],
  ["uim_addrule", "Usage: uim_addrule <ban|keyvalue|specifier>"],
  [`uim_limit_createcvar ${PILLS} a b`, "Usage: uim_limit_createcvar"],
  [`uim_limit_createcvar ${PILLS} a "b;quit" c`, "cannot name a cvar"],
  [`uim_clearbanranges ${PILLS}`, `no rules for ${PILLS}`],
  ["uim_clearbanranges %s%n", "no rules for %s%n"],
])("%s gets a message and removes nothing", ([line, message], { start }) => {
  const { server, items } = laidOut(start, line, props);
  expect(server).toHaveConsole(message);
  expect([items(PILLS).length, items("prop_physics").length]).toEqual([9, 4]);
});

test.for([
  "gascan prop_data m_ModelName",
  "gascan prop_data",
  `gascan propdata m_ModelName ${GASCAN}`,
  `prop_data m_ModelName ${GASCAN}`,
])("after the broken specifier %s, the item is left alone until it is corrected", (broken, { start }) => {
  const { server, items, nextMap } = laidOut(start, "", props);
  const reply = server.command(`${gascanRules[0]}\n${gascanRules[1]}\nuim_addrule specifier ${broken}`);
  expect(reply).toContain("gascan is left alone until this specifier is corrected");
  nextMap();
  expect(items("prop_physics")).toHaveLength(4);
  expect(server.command("uim_report")).toContain("gascan is left alone");
  server.command(gascanRules[2]);
  nextMap();
  expect(items("prop_physics")).toHaveLength(2);
});

test("a limit's cvar starts empty and sets the limit for the next map", ({ start }) => {
  const { server, items, nextRound, nextMap } = laidOut(start, "", props);
  server.command(`uim_limit ${PILLS} 0 5 0; uim_limit_createcvar ${PILLS} @ pills @x`);
  expect(["s_", "s_@", "m_pills", "e_@x"].map((name) => server.cvars.find(name)?.string)).toEqual([
    undefined,
    undefined,
    "",
    undefined,
  ]);
  nextMap();
  server.command("m_pills 2");
  nextRound();
  expect(items(PILLS)).toHaveLength(5);
  expect(server.command("m_pills lots")).toContain('m_pills: "lots" is not a limit');
  nextMap();
  expect(items(PILLS)).toHaveLength(2);
});

test("a config that sets the cvar gives the same limit on each map that runs it", ({ start }) => {
  const config = `uim_limit ${PILLS} 0 5 0\nuim_limit_createcvar ${PILLS} pills pills @\nm_pills 2`;
  const { server, items, nextMap } = laidOut(start, config, props);
  nextMap();
  expect(items(PILLS)).toHaveLength(2);
  expect(server.cvar("s_pills").string).toBe("");
});

test("a cvar cannot take a command's name", ({ start }) => {
  const { server } = laidOut(start, "", props);
  server.commands.addServerCommand("m_taken", () => {});
  expect(server.command(`uim_limit_createcvar ${PILLS} free taken @`)).toContain("m_taken is already a command");
  expect(server.cvars.find("s_free")).toBeUndefined();
});

test("items and rules have stated limits, within which the longest words fit", ({ start }) => {
  const { server, nextMap } = laidOut(start, "", props);
  const long = (i: number) => String(i).padEnd(127, "x");
  for (let i = 0; i < 1024; i++)
    expect(server.command(`uim_addrule k ${long(i % 256)} ${long(i)} ${long(i)}`)).toBe("");
  expect(server.command("uim_limit one_more 0 0 0")).toContain("at most 256 items");
  expect(server.command(`uim_addrule k ${long(0)} a b`)).toContain("the most is 1024");
  nextMap();
  expect(server.command("uim_report").split("\n")).toHaveLength(257);
});

test("players cannot use the commands", ({ start }) => {
  const { server, items, nextMap } = laidOut(start, "", props);
  server.join("Ana", { flags: "z" }).command(`uim_limit ${PILLS} 0 0 0`);
  nextMap();
  expect(items(PILLS)).toHaveLength(9);
});
