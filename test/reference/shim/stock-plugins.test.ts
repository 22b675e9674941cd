// SourceMod's own plugins, unmodified, on the shim.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readSmx } from "../../../lib/formats/smx/read.ts";
import type { TestServer } from "../../../lib/shim/index.ts";
import { Voice } from "../../../lib/shim/natives/sdktools/voice.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { translateFunction } from "../../../lib/shim/vm/translate.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { referencePlugin, sourcemodHome } from "../support/index.ts";

const STOCK = ["admin-flatfile", "adminmenu", "basebans", "basechat", "basecomm", "basecommands"];

const ADMINS = `"STEAM_0:0:1" "99:z"
"STEAM_0:0:2" "@Mods"
"!10.1.1.1" "10:bcj"
"Reserved" "b" "secret"
`;
const GROUPS = `Groups
{
  "Mods"
  {
    "flags" "bcj"
    "immunity" "20"
    Overrides
    {
      "sm_gag" "deny"
    }
  }
}
`;

function stockServer(start: Start, ...more: string[]) {
  const server = start({
    plugins: [...STOCK, ...more].map(referencePlugin),
    // It really does lose a KeyValues when its file of custom items is empty.
    ignoreLeaksOf: ["adminmenu"],
    copy: Object.fromEntries(
      ["configs", "translations"].map((name) => [`addons/sourcemod/${name}`, join(sourcemodHome(), name)]),
    ),
    files: {
      [DATABASES_CFG]: databasesCfg("default"),
      "addons/sourcemod/configs/admins_simple.ini": ADMINS,
      "addons/sourcemod/configs/admin_groups.cfg": GROUPS,
    },
  });
  const root = server.join("Root", { steamId: "STEAM_1:0:1" });
  const mod = server.join("Mod", { steamId: "STEAM_1:0:2" });
  const bob = server.join("Bob", { steamId: "STEAM_1:1:50" });
  return { server, root, mod, bob };
}

const engineBans = (server: TestServer) =>
  server.engineCommands.filter((line) => /^(banid|addip|remove|write)/.test(line));

test("a ban from the admin menu keeps the player out until it ends", ({ start }) => {
  const { server, root, bob } = stockServer(start);
  root.say("!admin");
  for (const item of ["Player Commands", "Ban player", "Bob", "30 Minutes", "Abusive"]) root.choose(item);

  expect(bob).toBeKicked("Abusive");
  expect(engineBans(server)).toEqual(["banid 30 STEAM_1:1:50"]);
  expect(server.join("Bob", { steamId: bob.steamId })).toBeKicked("banned");
  server.advance(31 * 60);
  expect(server.join("Bob", { steamId: bob.steamId }).connected).toBe(true);
});

test("the admin menu pages, goes back, and shows only what the admin may use", ({ start }) => {
  const { server, root, mod, bob } = stockServer(start);
  for (let i = 0; i < 8; i++) server.join(`Extra${i}`);
  root.command("sm_admin");
  for (const item of ["Player Commands", "Kick player", "Next"]) root.choose(item);
  expect(root).toSeePanel("4. Extra7");
  for (const item of ["Previous", "Back", "Back"]) root.choose(item);
  expect(root).toSeePanel("Server Commands");

  mod.command("sm_admin");
  mod.choose("Player Commands");
  expect(mod).toSeePanel("Kick player");
  expect(mod).not.toSeePanel("Ban player");
  bob.say("/admin");
  expect(bob.chat).toEqual(["[SM] You do not have access to this command."]);
});

test("permanent bans are written, and lifted, with an unquoted ID", ({ start }) => {
  const { server, root } = stockServer(start);
  root.command("sm_addban 0 STEAM_1:1:77 cheats");
  expect(server.files.readText("cfg/banned_user.cfg")).toBe("banid 0 STEAM_1:1:77\n");
  server.command("sm_unban STEAM_1:1:77");
  expect(server.join("Cy", { steamId: "STEAM_1:1:77" }).connected).toBe(true);
  server.command("sm_banip Cy 5");
  expect(engineBans(server).at(-1)).toMatch(/^addip 5 10\./);
});

test("a gag blocks chat, and a mute blocks voice", ({ start }) => {
  const { server, root, mod, bob } = stockServer(start);
  const gags = server.watchForward("BaseComm_OnClientGag");
  root.say("/silence bob");
  bob.say("spam");
  expect(mod).not.toHaveChat("spam");
  expect(server.use(Voice).isMuted(bob.client)).toBe(true);
  expect(server.callNative("BaseComm_IsClientGagged", bob)).toBe(1);

  root.command("sm_unsilence @all");
  bob.say("sorry");
  expect(mod).toHaveChat("Bob: sorry");
  expect(mod).toHaveChat("Root: Unsilenced all players");
  expect(gags[0]).toEqual([bob.index, 1]);
});

test("flat-file admins get their groups, immunity, overrides and passwords", ({ start }) => {
  const { server, root, mod, bob } = stockServer(start);
  mod.command("sm_kick Root");
  expect(mod).toHaveConsole("You cannot target this player");
  mod.command("sm_gag Bob");
  expect(mod).toHaveConsole("do not have access");
  server.join("ByAddress", { ip: "10.1.1.1" }).command("sm_kick Bob rude");
  expect(bob).toBeKicked("rude");

  const impostor = server.join("Reserved");
  server.advance(1);
  expect(impostor).toBeKicked("reserved");
  expect(server.join("Reserved", { info: { _password: "secret" } }).client.admin?.flags).toBe(2);

  server.files.write("addons/sourcemod/configs/admins_simple.ini", '"STEAM_0:0:1" "z"\n');
  root.command("sm_reloadadmins");
  expect(mod.client.admin).toBeUndefined();
});

test("admin chat reaches those it should, in their own language", ({ start }) => {
  const { server, root, mod, bob } = stockServer(start);
  const hans = server.join("Hans", { language: "de" });
  root.say("@hello all");
  root.sayTeam("@only admins");
  root.command("sm_csay centred");
  root.command("sm_msay in a panel");
  expect(bob).toHaveChat("(ALL) ADMIN: hello all");
  expect(mod).toHaveChat("only admins");
  expect(bob).not.toHaveChat("only admins");
  expect(bob).toHaveHint("centred");
  expect(bob).toSeePanel("in a panel");
  server.advance(12);
  expect(bob.panel).toBeUndefined();

  hans.command("sm_kick Bob");
  expect(hans.console).toHaveLength(1);
  expect(hans).toHaveConsole(/Zugriff|Berechtigung/);
});

test("cvars, configs, rcon and a change of map", ({ start }) => {
  const { server, root, bob } = stockServer(start);
  server.files.write("cfg/match.cfg", 'hostname "A; B" // comment\nsv_alltalk 1; mp_timelimit 20');
  root.command("sm_execcfg match.cfg");
  root.command("sm_cvar mp_timelimit 30");
  root.command("sm_rcon hostname");
  expect(root).toHaveConsole('"hostname" = "A; B"');
  expect(server.cvar("mp_timelimit").int).toBe(30);

  root.command("sm_map second");
  server.advance(4);
  expect(server.level.map).toBe("second");
  root.command(`sm_kick #${bob.userId}`);
  expect(bob).toBeKicked();
});

test("the menu loses and regains a plugin's items, and survives its own reload", ({ start }) => {
  const { server, root } = stockServer(start);
  const playerCommands = () => {
    root.command("sm_admin");
    root.choose("Player Commands");
    return root.panel;
  };
  server.command("sm plugins unload basebans");
  expect(playerCommands()).not.toContain("Ban player");
  server.command("sm plugins load basebans; sm plugins reload adminmenu");
  expect(playerCommands()).toContain("Ban player");
});

test("a vote ends when all have voted or time is up, and a flood is stopped", ({ start }) => {
  const { server, root, mod, bob } = stockServer(start, "basevotes", "antiflood");
  root.command("sm_votekick Bob");
  root.choose("Yes");
  mod.choose("Yes");
  expect(bob.connected).toBe(true);
  server.advance(22);
  expect(bob).toBeKicked();

  for (let i = 0; i < 6; i++) mod.say(`line ${i}`);
  expect(mod).toHaveChat("flooding");
  expect(root).not.toHaveChat("line 5");
});

test("every function of every plugin at hand passes the verifier and translates", () => {
  const folder = join(sourcemodHome(), "plugins");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".smx"));
  const images = files.map((file) => readSmx(readFileSync(join(folder, file))));
  expect(images.length).toBeGreaterThan(STOCK.length);
  for (const image of images) {
    for (const { address } of image.methods) new Function(translateFunction(image, address, { slotOf: () => 0 }));
  }
});
