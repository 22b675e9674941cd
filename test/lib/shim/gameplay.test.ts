import {
  cellToFloat,
  floatToCell,
  Fortress,
  Gameplay,
  type ServerOptions,
  Strike,
  TempEntities,
} from "../../../lib/shim/index.ts";
import { HOOK_KINDS, type HookKind } from "../../../lib/shim/natives/entities/entity-hooks.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, OUT, recording, type Script, scripted, withScripts } from "./support/scripted.ts";

const [CHANGED, HANDLED] = [1, 3];
const floats = (...values: number[]) => Int32Array.from(values, floatToCell);

function arena(start: Start, game: ServerOptions["game"], scripts: Record<string, Script> = {}) {
  const server = start({ ...withScripts(scripted("probe", scripts)), game });
  const sm = new Natives(server.plugin("probe"));
  const hook = ({ index }: { index: number }, kind: HookKind, name: string = kind) =>
    sm.call("SDKHook", index, HOOK_KINDS.indexOf(kind), fn(name));
  const [ana, bo] = [server.join("Ana", { team: 2 }), server.join("Bo", { team: 3 })];
  const fails = (message: string, ...call: Parameters<Natives["call"]>) => {
    expect(() => sm.call(...call)).toThrow(message);
    server.takeErrors();
  };
  return { server, sm, hook, fails, ana, bo, play: server.use(Gameplay) };
}

test("a test can set off every kind of SDKHook", ({ start }) => {
  const log: string[] = [];
  const { server, hook, ana, bo, play } = arena(start, "tf2", recording(log, 0, ...HOOK_KINDS));
  const [gun, pistol] = play.carried(ana);
  for (const kind of HOOK_KINDS) hook(kind.startsWith("Reload") ? gun : ana, kind);
  play.shoot(bo, ana, 10);
  expect(log).toEqual([
    "TraceAttack",
    "TraceAttackPost",
    "OnTakeDamage",
    "OnTakeDamageAlive",
    "OnTakeDamageAlivePost",
    "OnTakeDamagePost",
  ]);
  play.shoot(ana, bo, 10);
  for (const deed of ["switchTo", "drop", "pickUp"] as const) expect(play[deed](ana, pistol)).toBe(true);
  for (const deed of ["touch", "endTouch", "block", "standOn"] as const) play[deed](ana, bo);
  for (const deed of ["use", "sees"] as const) play[deed](bo, ana);
  for (const deed of ["think", "updatePhysics", "collides", "maxHealth", "canBeAutobalanced", "respawn"] as const)
    play[deed](ana);
  play.reload(gun);
  server.advance(0.1);
  expect(new Set(log)).toEqual(new Set(HOOK_KINDS));
});

test("a change to damage counts only with Plugin_Changed, and the post hook runs even for a blocked hit", ({
  start,
}) => {
  const after: number[] = [];
  let verdict = 0;
  const { hook, ana, bo, play, sm } = arena(start, "generic", {
    OnTakeDamage: (_, args) => (args.setRef(4, floatToCell(30)), verdict),
    OnTakeDamagePost: (_, args) => void after.push(args.float(4)),
  });
  hook(ana, "OnTakeDamage");
  hook(ana, "OnTakeDamagePost");
  const health = [0, CHANGED, HANDLED].map((next) => {
    verdict = next;
    play.hurt(ana, 10, { attacker: bo });
    return play.body(ana).get("m_iHealth");
  });
  expect([health, after]).toEqual([
    [90, 60, 60],
    [10, 30, 10],
  ]);
  sm.call("SDKHooks_TakeDamage", ana.index, 0, 0, floatToCell(60), 0, -1);
  expect(ana.client.alive).toBe(false);
});

test("hooks and weapons are refused as SourceMod refuses them", ({ start }) => {
  const { server, sm, fails, ana, bo, play } = arena(start, "l4d2", { hook: () => 0 });
  const smg = sm.call("GivePlayerItem", ana.index, "weapon_smg");
  const pills = play.give(ana, "weapon_pain_pills");
  expect([0, 1, 4].map((slot) => sm.call("GetPlayerWeaponSlot", ana.index, slot))).toEqual([smg, -1, pills.index]);
  fails("not valid for this type of entity (0/worldspawn)", "SDKHook", 0, HOOK_KINDS.indexOf("WeaponDrop"), fn("hook"));
  fails("not supported on this game", "SDKHook", ana.index, HOOK_KINDS.indexOf("GroundEntChangedPost"), fn("hook"));
  fails(`Weapon ${smg} is not owned by client ${bo.index}`, "SDKHooks_DropWeapon", bo.index, smg);
  fails("Entity index 0 is not a valid client", "GivePlayerItem", 0, "weapon_smg");
  const loading = server.connect("Cy").index;
  fails(`Client ${loading} is not in game`, "GetPlayerWeaponSlot", loading, 0);
  play.hurt(ana, 100);
  expect([ana.client.alive, play.body(ana).get("m_isIncapacitated")]).toEqual([true, 1]);
  expect(sm.call("ShowHudText", ana.index, 0, "none here")).toBe(-1);
});

test("a trace with no filter hits the player whose eyes it starts in", ({ start }) => {
  const { sm, ana, bo, play } = arena(start, "generic", { others: (_, args) => args.int(1) !== args.int(3) });
  play.body(bo).origin = [116, 0, 0];
  sm.call("TR_TraceRay", floats(0, 0, 64), floats(0, 0, 0), -1, 1);
  expect(["TR_GetEntityIndex", "TR_StartSolid"].map((native) => sm.call(native, 0))).toEqual([ana.index, 1]);
  sm.call("TR_TraceRayFilter", floats(0, 0, 64), floats(400, 0, 64), -1, 0, fn("others"), ana.index);
  expect([sm.call("TR_GetEntityIndex", 0), cellToFloat(sm.call("TR_GetFraction", 0))]).toEqual([bo.index, 0.25]);
  expect(sm.call("GetClientAimTarget", ana.index, 1)).toBe(bo.index);
  play.addWall([50, -50, 0], [60, 50, 100]);
  expect(sm.call("GetClientAimTarget", ana.index, 1)).toBe(-1);
});

test("temporary entities and sounds reach those they are sent to, unless a hook stops them", ({ start }) => {
  const { server, sm, fails, ana, bo } = arena(start, "generic", {
    faint: (own) => (own.call("TE_ReadNum", "m_nMagnitude") > 5 ? HANDLED : 0),
    louder: (_, args) => (args.setRef(6, floatToCell(1)), CHANGED),
  });
  sm.call("AddTempEntHook", "Sparks", fn("faint"));
  sm.call("TE_Start", "Sparks");
  sm.call("TE_WriteVector", "m_vecOrigin[0]", floats(1, 2, 3));
  fails('Temp entity property "m_fLife" not found', "TE_WriteFloat", "m_fLife", 0);
  sm.call("TE_Send", Int32Array.of(ana.index), 1, 0);
  fails("No TempEntity call is in progress", "TE_Send", Int32Array.of(ana.index), 1, 0);
  expect(server.use(TempEntities).send("Sparks", { m_nMagnitude: 9 })).toBe(false);
  expect(ana.received("effect")).toMatchObject([{ text: "Sparks", details: { "m_vecOrigin[2]": 3 } }]);

  sm.call("AddNormalSoundHook", fn("louder"));
  sm.call("PrecacheSound", "bell.wav");
  sm.call("EmitSound", Int32Array.of(bo.index), 1, "bell.wav", 0, 0, 75, 0, floatToCell(0.5), 100);
  expect(bo.received("effect", "sound")).toMatchObject([{ text: "bell.wav", details: { volume: 1 } }]);
});

test("an input that an output is tied to comes after its delay", ({ start }) => {
  const { server, sm, play } = arena(start, "generic");
  const prop = play.spawn("prop_dynamic");
  // Only the address is kept, so the text is read as it is when the input comes.
  sm.call("SetVariantString", 0);
  sm.plugin.memory.writeString(0, 64, "OnUser1 !self:Kill::2:1");
  for (const input of ["AddOutput", "FireUser1"]) sm.call("AcceptEntityInput", prop.index, input, -1);
  expect([1, 2].map((seconds) => (server.advance(seconds), sm.call("IsValidEntity", prop.index)))).toEqual([1, 0]);
});

test("CS:GO's messages are protocol buffers, which a hook can change", ({ start }) => {
  const { sm, fails, ana } = arena(start, "csgo", {
    shout: (own, args) =>
      void own.call(
        "PbSetString",
        args.int(2),
        "params",
        `${own.text("PbReadString", args.int(2), "params", OUT, 0)}!`,
        0,
      ),
  });
  const fade = sm.call("StartMessage", "Fade", Int32Array.of(ana.index), 1, 0);
  sm.call("Protobuf.SetInt", fade, "duration", 500, -1);
  sm.call("Protobuf.SetColor", fade, "clr", Int32Array.of(255, 0, 0, 128), -1);
  fails('Invalid field "duration" for message "CCSUsrMsg_Fade"', "PbSetFloat", fade, "duration", 0, -1);
  fails("Invalid bit buffer handle", "BfWriteByte", fade, 1);
  sm.call("EndMessage");
  expect(ana.received("message")[0].details).toEqual({ duration: 500, clr: { r: 255, g: 0, b: 0, a: 128 } });
  sm.call("HookUserMessage", sm.call("GetUserMessageId", "TextMsg"), fn("shout"), 1, -1);
  sm.call("PrintToChat", ana.index, "hi");
  sm.call("SetHudTextParams", 0, 0, 0, 0, 0, 0, 0);
  for (const [channel, text] of [
    [1, "old"],
    [2, "kept"],
    [7, "new"],
  ])
    sm.call("ShowHudText", ana.index, channel, text);
  expect([ana.chat, ana.hud]).toEqual([["hi!"], ["new", "kept"]]);
});

test("Team Fortress 2's conditions end by themselves, and an Übercharge stops damage", ({ start }) => {
  const log: string[] = [];
  const { server, sm, ana, bo, play } = arena(
    start,
    "tf2",
    recording(log, 2, "TF2_OnConditionAdded", "TF2_OnConditionRemoved"),
  );
  server.use(Fortress).chooseClass(ana, "heavy");
  sm.call("TF2_AddCondition", ana.index, 5, floatToCell(8), 0);
  for (const wait of [1, 9]) {
    server.advance(wait);
    play.shoot(bo, ana, 50);
  }
  expect([log, play.body(ana).get("m_iHealth")]).toEqual([
    ["TF2_OnConditionAdded 1 5", "TF2_OnConditionRemoved 1 5"],
    250,
  ]);
});

test("in Counter-Strike players buy at the price that plugins set, and a round ends with a team", ({ start }) => {
  const { server, sm, ana, bo, play } = arena(start, "cstrike", {
    CS_OnGetWeaponPrice: (_, args) => (args.setRef(3, 500), CHANGED),
  });
  ana.command("buy awp; buy ak47");
  expect(play.carried(ana).map(({ classname }) => classname)).toEqual(["weapon_glock", "weapon_knife", "weapon_awp"]);
  play.shoot(ana, bo, 100);
  expect([bo.client.alive, sm.call("CS_GetTeamScore", 2)]).toEqual([false, 1]);
  server.use(Strike).startRound();
  expect(bo.client.alive).toBe(true);
});
