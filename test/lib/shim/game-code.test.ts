import {
  type Entity,
  floatToCell,
  GameCode,
  gameCode,
  type GameCodeOptions,
  Gameplay,
  sourceScramble,
} from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, ref, type Script, scripted, withScripts } from "./support/scripted.ts";

const gamedata = `"Games" { "generic" {
  "Signatures" { "Heal" { "linux" "@_ZN6Player4HealEf" "windows" "\\x55" } }
  "Offsets" { "IsReady" { "linux" "0x10" "windows" "15" } }
  "Addresses" { "Rules" { "signature" "Heal" "linux" { "read" "4" } "offset" "8" } }
  "MemPatches" { "Skip" { "signature" "Heal" "linux" { "offset" "10h" "verify" "\\x74" "patch" "\\xEB" } } }
  "Functions" { "Heal" { "signature" "Heal" "callconv" "thiscall" "return" "int" "this" "entity"
    "arguments" { "amount" { "type" "float" } } } }
} }`
  .replace(/[{}]/g, "\n$&\n")
  .replace(/("[^"\n]*" "[^"\n]*") /g, "$1\n");

const [CHANGED_HANDLED, SUPERCEDE] = [-2, 3];
const heal = (player: Entity, amount: number) => player.number("m_iHealth") + amount;

function serverWith(start: Start, code: GameCodeOptions, scripts: Record<string, Script> = {}) {
  const { plugins, extensions } = withScripts(scripted("probe", scripts));
  const files = { "addons/sourcemod/gamedata/test.txt": gamedata };
  const server = start({ plugins, files, extensions: [...extensions!, gameCode(code), sourceScramble] });
  const sm = new Natives(server.plugin("probe"));
  const config = sm.keep(sm.call("LoadGameConfigFile", "test"));
  /** `int Player::Heal(float)`, or 0. */
  const prepareHeal = () => {
    sm.call("StartPrepSDKCall", 2);
    sm.call("PrepSDKCall_SetFromConf", config, 1, "Heal");
    sm.call("PrepSDKCall_AddParameter", 5, 1);
    sm.call("PrepSDKCall_SetReturnInfo", 4, 1);
    return sm.keep(sm.call("EndPrepSDKCall"), 1);
  };
  return { server, sm, config, prepareHeal, ana: server.join("Ana"), code: server.use(GameCode) };
}

test("with no stand-in a signature is not found, and trusted gamedata finds it but cannot run it", ({ start }) => {
  expect(serverWith(start, {}).prepareHeal()).toBe(0);
  const { server, sm, prepareHeal, ana } = serverWith(start, { trustGamedata: true });
  expect(() => sm.call("SDKCall", prepareHeal(), ref(ana.index), ref(0))).toThrow(
    "no stand-in for the game's function Heal",
  );
  server.takeErrors();
});

test("an SDKCall reaches the stand-in, through any detour", ({ start }) => {
  const { server, sm, config, prepareHeal, ana, code } = serverWith(
    start,
    { functions: { Heal: heal } },
    {
      double: (own, args) => (own.call("DHookParam.Set", args.int(3), 1, floatToCell(10)), CHANGED_HANDLED),
      refuse: (own, args) => (own.call("DHookReturn.Value.set", args.int(2), -args.int(1)), SUPERCEDE),
      careless: () => SUPERCEDE,
    },
  );
  const call = prepareHeal();
  const detour = sm.call("DynamicDetour.FromConf", config, "Heal");
  const results = ["double", "refuse", "careless"].map((name) => {
    sm.call("DynamicDetour.Enable", detour, 0, fn(name));
    const both = [sm.call("SDKCall", call, ref(ana.index), ref(floatToCell(5))), code.call("Heal", ana, 5)];
    sm.call("DynamicDetour.Disable", detour, 0, fn(name));
    return both;
  });
  expect(results).toEqual([
    [110, 110],
    [-1, -1],
    [105, 105],
  ]);
  expect(code.calls.map(({ args }) => args[1])).toEqual([10, 10, 5, 5]);
  expect(server.takeErrors()[0].message).toBe("Tried to override return value without return value being set");
});

test("a virtual hook is on one entity, and goes with it", ({ start }) => {
  const removed: number[] = [];
  const { server, sm, config, ana, code } = serverWith(
    start,
    { functions: { IsReady: () => true } },
    {
      never: (own, args) => (own.call("DHookSetReturn", args.int(2), 0), SUPERCEDE),
      gone: (_, args) => void removed.push(args.int(1)),
    },
  );
  const setup = sm.call("DHookCreate", sm.call("GameConfGetOffset", config, "IsReady"), 0, 3, 1, fn("never"));
  const id = sm.call("DHookEntity", setup, 0, ana.index, fn("gone"), -1);
  expect([ana, server.join("Bo")].map((player) => code.call("IsReady", player))).toEqual([false, true]);
  ana.leave();
  expect(removed).toEqual([id]);
});

test("memory holds entities' props, the pointers that gamedata follows, and patches", ({ start }) => {
  const { server, sm, config, ana, code } = serverWith(start, { trustGamedata: true });
  const health = sm.call("GetEntityAddress", ana.index) + sm.call("FindDataMapInfo", ana.index, "m_iHealth");
  sm.call("StoreToAddress", health + 1, 1, 0);
  expect(server.use(Gameplay).body(ana).get("m_iHealth")).toBe(356);
  expect(sm.call("GameConfGetAddress", config, "Rules")).toBe(code.memory.load(code.addressOf("Heal") + 4) + 8);
  const patch = sm.call("MemoryPatch.CreateFromConf", config, "Skip");
  const bytes = ["Enable", "Disable"].map(
    (verb) => (sm.call(`MemoryPatch.${verb}`, patch), code.memory.load(code.addressOf("Heal") + 16, 1)),
  );
  expect(bytes).toEqual([0xeb, 0x74]);
  expect(() => sm.call("LoadFromAddress", 0x7000_0000, 2)).toThrow("no memory at 0x70000000");
  server.takeErrors();
});
