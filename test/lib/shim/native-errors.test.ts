// Each message is SourceMod 1.12's own for that state.
import { describe } from "vitest";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, ref, scripted, withScripts } from "./support/scripted.ts";

const [IN_GAME, LOADING, BOT, UNAUTHORIZED, EMPTY, NO_SLOT, NO_ENTITY] = [1, 2, 3, 4, 5, 99, 500];
const out = new Uint8Array(64);
const vector = new Int32Array(3);

function setUp(start: Start) {
  const server = start(withScripts(scripted("caller", { Any: () => {} }, { imports: ["GetTime"] })));
  server.join("Ana");
  server.join("Bo", { inGame: false });
  server.join("Robot", { bot: true });
  server.join("Cy", { authorized: false });
  const sm = new Natives(server.plugin("caller"));
  const errorOf = (...[native, ...args]: Parameters<Natives["call"]>) => {
    try {
      sm.call(native, ...args);
    } catch (error) {
      if (server.errors.length === 0) throw error;
    }
    return server.takeErrors()[0]?.message;
  };
  return { server, sm, errorOf };
}

describe("a native that takes a client", () => {
  const invalid = "Client index 99 is invalid";
  const reworded = "Invalid client index 99";
  const connected = [undefined, "Client 5 is not connected", invalid];
  const inGame = ["Client 2 is not in game", "Client 5 is not in game", invalid];

  test.for([
    ["GetClientName", [out, 64], connected],
    ["GetClientIP", [out, 64, true], connected],
    ["GetClientAuthId", [1, out, 64, true], connected],
    ["GetClientInfo", ["name", out, 64], connected],
    ["GetSteamAccountID", [true], connected],
    ["GetClientUserId", [], connected],
    ["GetUserAdmin", [], connected],
    ["IsFakeClient", [], connected],
    ["CanUserTarget", [IN_GAME], connected],
    ["KickClient", ["Bye"], connected],
    ["FakeClientCommand", ["wave"], connected],
    ["ReplyToCommand", ["Hi"], connected],
    ["GetClientListeningFlags", [], connected],
    ["SetClientListeningFlags", [1], connected],
    ["GetClientTeam", [], inGame],
    ["ChangeClientTeam", [2], inGame],
    ["PrintToChat", ["Hi"], inGame],
    ["PrintHintText", ["Hi"], inGame],
    ["PrintCenterText", ["Hi"], inGame],
    ["PrintToConsole", ["Hi"], inGame],
    ["ShowVGUIPanel", ["info", 0, true], inGame],
    ["RunAdminCacheChecks", [], inGame],
    ["NotifyPostAdminCheck", [], inGame],
    ["IsPlayerAlive", [], inGame.with(2, reworded)],
    ["GetClientEyeAngles", [vector], inGame.with(2, reworded)],
    ["GetClientEyePosition", [vector], inGame.with(2, reworded)],
    ["IsClientInKickQueue", [], [undefined, "Client 5 is not in game", invalid]],
    ["IsClientInGame", [], [undefined, undefined, invalid]],
    ["ReconnectClient", [], [undefined, undefined, reworded]],
    ["GetClientLanguage", [], [undefined, "Invalid client index 5", reworded]],
    ["FormatActivitySource", [IN_GAME, out, 64], [undefined, "Client 5 not connected", reworded]],
    ["CheckCommandAccess", ["sm_x", 2, false], [undefined, undefined, undefined]],
    [
      "SetListenOverride",
      [IN_GAME, 1],
      [undefined, "Receiver client 5 is not connected", "Receiver client index 99 is invalid"],
    ],
  ] as const)("%s, for one who is loading, an empty slot and no slot", ([native, args, expected], { start }) => {
    const { errorOf } = setUp(start);
    const errors = [IN_GAME, LOADING, EMPTY, NO_SLOT].map((client) => errorOf(native, client, ...args));
    expect(errors).toEqual([undefined, ...expected]);
  });

  test("may refuse a bot, or one whom Steam has not vouched for", ({ start }) => {
    const { sm, errorOf } = setUp(start);
    expect([
      errorOf("BanClient", BOT, 5, 1, "", "", "", 0),
      errorOf("ConVar.ReplicateToClient", sm.call("FindConVar", "sv_cheats"), BOT, "1"),
      errorOf("NotifyPostAdminCheck", UNAUTHORIZED),
      errorOf("TopMenu.Display", sm.keep(sm.call("CreateTopMenu", fn("Any"))), NO_SLOT, 0),
    ]).toEqual([
      "Cannot ban fake client 3",
      "Client 3 is fake and cannot be targeted",
      "Client 4 is not authorized",
      reworded,
    ]);
  });
});

test.for([
  ["GetEntityFlags", [], "Entity -1 (500) is invalid"],
  ["GetEdictClassname", [out, 64], "Invalid edict (-1 - 500)"],
  ["GetEntityNetClass", [out, 64], "Invalid entity (-1 - 500)"],
  ["RemoveEntity", [], "Entity -1 (500) is not a valid entity"],
  ["RemoveEdict", [], "Edict -1 (500) is not a valid edict"],
] as const)("%s refuses an entity that is not there", ([native, args, message], { start }) => {
  expect(setUp(start).errorOf(native, NO_ENTITY, ...args)).toBe(message);
});

test.for([
  ["Database.Execute", "Invalid database handle 0 (error: 4)"],
  ["Database.Driver.get", "Invalid database Handle 1/0 (error: 4)"],
  ["SQL_FastQuery", "Invalid database Handle 0 (error: 4)"],
  ["Menu.AddItem", "Menu handle 0 is invalid (error 4)"],
  ["ConVar.IntValue.get", "Invalid convar handle 0 (error 4)"],
  ["KillTimer", "Invalid timer handle 0 (error 4)"],
])("%s refuses a null handle", ([native, message], { start }) => {
  expect(setUp(start).errorOf(native, 0, "", "", 0)).toBe(message);
});

test("a panel's style must be one", ({ start }) => {
  const { sm, errorOf } = setUp(start);
  expect(errorOf("Panel.Panel", sm.keep(sm.call("CreateDataPack")))).toMatch(/^MenuStyle handle \w+ is invalid/);
});

test("nothing can be shown while a message is in progress", ({ start }) => {
  const { sm, errorOf } = setUp(start);
  sm.call("StartMessage", "Fade", ref(IN_GAME), 1, 0);
  const errors = [errorOf("PrintToChat", IN_GAME, "Hi"), errorOf("ShowVGUIPanel", IN_GAME, "info", 0, true)];
  sm.call("EndMessage");
  expect(errors).toEqual(Array(2).fill("Could not send a usermessage"));
});

test.for([
  ["CreateFakeClient", "Cannot create fakeclient when no map is active"],
  ["CreateEntityByName", "Cannot create new entity when no map is running"],
])("%s works from OnMapStart, and not before", ([native, message], { start }) => {
  const make = (sm: Natives) => sm.call(native, "thing");
  const server = start(withScripts(scripted("early", { OnAllPluginsLoaded: make, OnMapStart: make })));
  expect(server.takeErrors().map((error) => error.message)).toEqual([message]);
});

test("a native is available only to a plugin that imports it", ({ start }) => {
  const { sm } = setUp(start);
  expect(["GetTime", "KickClient", "Absent"].map((name) => sm.call("GetFeatureStatus", 0, name))).toEqual([0, 1, 2]);
});

test("on a LAN only addresses can be banned", ({ start }) => {
  const { server, sm } = setUp(start);
  server.cvar("sv_lan").set(1);
  expect(sm.call("BanIdentity", "STEAM_1:0:1", 5, 4, "", "", 0)).toBe(0);
  sm.call("BanClient", IN_GAME, 5, 1, "", "", "", 0);
  server.advance(0.1);
  expect(server.engineCommands).toEqual([expect.stringMatching(/^addip 5 /)]);
});
