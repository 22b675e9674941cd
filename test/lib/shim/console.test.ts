import { describe } from "vitest";
import { CommandLine, splitCommands } from "../../../lib/shim/core/console/command-line.ts";
import { Action } from "../../../lib/shim/core/forwards.ts";
import { floatToCell } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, OUT, type Script, scripted, withScripts } from "./support/scripted.ts";

const KICK_FLAG = 1 << 2;

function echoServer(start: Start, more: Record<string, Script> = {}) {
  const plugin = scripted("echo", {
    OnPluginStart(sm) {
      sm.call("RegConsoleCmd", "sm_echo", fn("Echo"), "", 0);
      sm.call("RegAdminCmd", "sm_secret", fn("Echo"), KICK_FLAG, "", "", 0);
    },
    Echo(sm, args) {
      sm.call("ReplyToCommand", args.int(1), "got %s", sm.text("GetCmdArgString", OUT));
      return Action.Handled;
    },
    ...more,
  });
  const server = start(withScripts(plugin));
  return { server, sm: new Natives(server.plugin("echo")), ana: server.join("Ana"), bob: server.join("Bob") };
}

describe("the engine's parser", () => {
  test("splits words at break characters, but not inside quotes", () => {
    const line = new CommandLine('ban STEAM_1:0:7 "a b:c" it\'s // note');
    expect(line.words).toEqual(["ban", "STEAM_1", ":", "0", ":", "7", "a b:c", "it", "'", "s"]);
    expect(new CommandLine('say  "x y" z').rest).toBe('"x y" z');
  });

  test("splits commands at semicolons outside quotes and comments", () => {
    expect(splitCommands('a 1; b "2;//3" // c; d\n\ne/f')).toEqual(["a 1", 'b "2;//3"', "e/f"]);
  });
});

describe("commands", () => {
  test("answer where they were typed", ({ start }) => {
    const { server, ana, bob } = echoServer(start);
    expect(server.command("sm_echo 1")).toBe("got 1");
    ana.command("SM_ECHO 2");
    ana.say("!echo 3");
    ana.say("/echo 4");
    ana.say("/nothing");
    expect(ana.console).toEqual(["got 2"]);
    expect(ana.chat).toEqual(["Ana: !echo 3", "got 3", "got 4", "Ana: /nothing"]);
    expect(bob.chat).toEqual(["Ana: !echo 3", "Ana: /nothing"]);
  });

  test("check flags, which overrides change", ({ start }) => {
    const { server, sm, ana } = echoServer(start);
    const mod = server.join("Mod", { flags: "c" });
    for (const player of [ana, mod]) player.command("sm_secret x");
    sm.call("AddCommandOverride", "sm_secret", 1, 0);
    ana.command("sm_secret y");
    expect([...ana.console, ...mod.console]).toEqual([
      "[SM] You do not have access to this command.",
      "got y",
      "got x",
    ]);
  });

  test("of the server are not for clients", ({ start }) => {
    const { server, ana } = echoServer(start);
    ana.command("changelevel other; sv_cheats 1");
    expect(ana.console).toEqual(["Unknown command: changelevel", "Unknown command: sv_cheats"]);
    expect(server.level.map).toBe("start");
  });

  test("in chat run even when the line is blocked", ({ start }) => {
    const { ana, bob } = echoServer(start, { OnClientSayCommand: () => Action.Stop });
    ana.say("!echo gagged");
    expect([ana.chat, bob.chat]).toEqual([["got gagged"], []]);
  });

  test("can be blocked by a listener, until its plugin goes", ({ start }) => {
    const { server, sm, ana } = echoServer(start, { Block: () => Action.Handled });
    server.cvar("sv_pausable").set(1);
    sm.call("AddCommandListener", fn("Block"), "Pause");
    ana.command("pause");
    expect(server.engineCommands).toEqual([]);
    server.unload("echo");
    ana.command("pause; sm_echo");
    expect([server.engineCommands, ana.console]).toEqual([["pause"], ["Unknown command: sm_echo"]]);
  });
});

describe("configs", () => {
  const configured = (seen: number[]) =>
    scripted("tuned", {
      OnPluginStart(sm) {
        sm.call("CreateConVar", "tuned_limit", "3", "The limit", 0, true, floatToCell(1), false, 0);
        sm.call("AutoExecConfig", true, "", "sourcemod");
      },
      OnConfigsExecuted: (sm) => void seen.push(sm.call("GetConVarInt", sm.call("FindConVar", "tuned_limit"))),
    });

  test("are written once, and run before OnConfigsExecuted", ({ start }) => {
    const seen: number[] = [];
    const server = start(withScripts(configured(seen)));
    const file = "cfg/sourcemod/plugin.tuned.cfg";
    expect(server.files.readText(file)).toContain('// Minimum: "1.000000"\ntuned_limit "3"');
    server.files.write(file, Buffer.from("\ufefftuned_limit -5\r\n", "utf16le"));
    server.changeLevel("other");
    expect([seen, server.cvar("tuned_limit").string]).toEqual([[3, 1], "1.000000"]);
  });

  test("yield to the test's own values", ({ start }) => {
    const seen: number[] = [];
    start({ ...withScripts(), cvars: { tuned_limit: 8 } }).load(configured(seen));
    expect(seen).toEqual([8]);
  });

  test("that run each other for ever are stopped", ({ start }) => {
    const server = start({ files: { "cfg/loop.cfg": "exec loop" } });
    expect(() => server.command("exec loop")).toThrow("in a loop");
  });

  test("cannot come from outside the game folder", ({ start }) => {
    const [outer, inner] = [start({ files: { "x.cfg": "echo leaked", "game/cfg/a.cfg": "" } }), "game"];
    expect(start({ root: outer.files.resolve(inner) }).command("exec ../../x.cfg")).toContain("couldn't exec");
  });
});

describe("events", () => {
  test("pass through pre hooks, which may change or block them", ({ start }) => {
    const heard: string[] = [];
    const { server, sm } = echoServer(start, {
      Pre(sm, args) {
        sm.call("SetEventInt", args.int(1), "health", 5);
        return sm.call("GetEventBool", args.int(1), "block", false) ? Action.Handled : Action.Continue;
      },
    });
    server.hooks.on("event", (event) => void heard.push(`${event.name} ${event.int("health")}`));
    sm.call("HookEvent", "player_hurt", fn("Pre"), 0);
    server.fire("player_hurt", { health: 99 });
    server.fire("player_hurt", { block: true });
    expect(heard).toEqual(["player_hurt 5"]);
    expect(sm.call("HookEventEx", "no_such_event", fn("Pre"), 1)).toBe(0);
  });
});
