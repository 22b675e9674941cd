import { describe } from "vitest";
import { PluginStatus } from "../../../lib/shim/core/plugin.ts";
import { floatToCell, runPlugin } from "../../../lib/shim/index.ts";
import { expect, problemsOf, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, recording, scripted, withScripts } from "./support/scripted.ts";

const provider = () =>
  scripted("provider", {
    AskPluginLoad2(sm) {
      sm.call("RegPluginLibrary", "sums");
      sm.call("CreateNative", "Add", fn("Add"));
    },
    Add(sm) {
      if (sm.call("GetNativeCell", 1) < 0) sm.call("ThrowNativeError", 23, "negative");
      return sm.call("GetNativeCell", 1) + sm.call("GetNativeCell", 2);
    },
  });

describe("a plugin's life", () => {
  const forwards = [
    "OnPluginStart",
    "OnAllPluginsLoaded",
    "OnMapStart",
    "OnConfigsExecuted",
    "OnMapEnd",
    "OnPluginEnd",
  ];

  test("is the same loaded with the map or late, but for the late flag", ({ start }) => {
    const log: string[] = [];
    const plugin = scripted("life", {
      ...recording(log, 0, ...forwards),
      AskPluginLoad2: (_, args) => void log.push(`late ${args.int(2)}`),
    });
    const server = start(withScripts(plugin));
    server.changeLevel("next");
    server.command("sm plugins reload life");
    const [started, newMap] = [forwards.slice(0, 4), ["OnMapEnd", "OnMapStart", "OnConfigsExecuted"]];
    expect(log).toEqual(["late 0", ...started, ...newMap, "OnPluginEnd", "late 1", ...started]);
  });

  test("from the game folder skips optional/, until asked", ({ start }) => {
    const { smx } = scripted("any", {});
    const server = start({
      files: { "addons/sourcemod/plugins/a.smx": smx, "addons/sourcemod/plugins/optional/b.smx": smx },
    });
    expect(server.command("sm plugins list")).toBe('[SM] Listing 1 plugin:\n  1 "a.smx"');
    expect(server.command("sm plugins load optional/b")).toBe("[SM] Loaded plugin optional/b.smx successfully.");
    expect(server.command("sm plugins load absent")).toContain("failed to load: Unable to open file");
  });

  test("ends at SetFailState, which is an error", ({ start }) => {
    const server = start(withScripts(scripted("bad", { OnPluginStart: (sm) => sm.call("SetFailState", "no config") })));
    expect(server.takeErrors()[0]).toMatchObject({ plugin: "bad.smx", message: "no config" });
    expect(server.command("sm plugins list")).toContain("<Failed>");
  });

  test("stops while a required library is gone, and resumes when it is back", ({ start }) => {
    const user = scripted("user", {}, { library: "sums", imports: ["Add"] });
    const server = start(withScripts(user, provider()));
    server.unload("provider");
    expect(server.plugin("user")).toMatchObject({
      status: PluginStatus.Error,
      error: "Depends on plugin: provider.smx",
    });
    server.load(provider());
    expect(server.plugin("user").status).toBe(PluginStatus.Running);
    expect(() => start(withScripts()).load(user)).toThrow('Could not find required plugin "sums"');
  });

  test("needs its natives under strictNatives, unless they are optional", ({ start }) => {
    const server = start({ ...withScripts(), strictNatives: true });
    expect(() => server.load(scripted("needy", {}, { imports: ["Add"] }))).toThrow('Native "Add" was not found');
    const asks = (sm: Natives) => void sm.call("MarkNativeAsOptional", "Add");
    server.load(scripted("modest", { AskPluginLoad2: asks }, { imports: ["Add"] }));
    server.load(provider());
    server.unload("provider");
    expect(server.plugin("modest").runnable).toBe(true);
  });
});

describe("calls between plugins", () => {
  test("a native's error is reported once, and the plugin goes on", ({ start }) => {
    const server = start(withScripts(provider()));
    server.callNative("Add", -1, 0);
    expect(server.takeErrors().map(({ message }) => message)).toEqual(["negative"]);
    expect(server.callNative("Add", 2, 3)).toBe(5);
  });

  test("a forward can be watched", ({ start }) => {
    const server = start(withScripts(scripted("caller", {})));
    const calls = server.watchForward("OnThing", ["float"]);
    const sm = new Natives(server.plugin("caller"));
    sm.call(
      "Call_StartForward",
      sm.keep(sm.call("CreateGlobalForward", "OnThing", 0, Int32Array.of(4), Int32Array.of(7))),
    );
    sm.call("Call_PushFloat", floatToCell(1.5));
    sm.call("Call_PushString", "é");
    sm.call("Call_Finish", Int32Array.of(0));
    expect(calls).toEqual([[1.5, "é"]]);
  });
});

describe("handles", () => {
  test("leak when no variable, container or timer has them", ({ start }) => {
    const server = start(withScripts(scripted("owner", { Never: () => {} })));
    const sm = new Natives(server.plugin("owner"));
    const list = sm.keep(sm.call("CreateArray", 1, 0));
    const inner = sm.call("CreateTrie");
    sm.call("PushArrayCell", list, inner);
    sm.call("CreateTimer", floatToCell(9), fn("Never"), sm.call("CreateDataPack"), 1 << 9);
    expect(problemsOf(server)).toEqual([]);

    sm.call("ClearArray", list);
    expect(problemsOf(server)).toEqual(["owner.smx leaked a Trie handle, made at test.sp:2 (relay)"]);
    sm.call("CloseHandle", inner);
  });

  test("belong to one plugin, and go with it", ({ start }) => {
    const server = start(withScripts(scripted("a", {}), scripted("b", {})));
    const [a, b] = ["a", "b"].map((name) => new Natives(server.plugin(name)));
    const list = a.keep(a.call("CreateArray", 1, 3));
    expect(b.call("CloseHandle", list)).toBe(0);
    const clone = b.keep(b.call("CloneHandle", list, 0));
    server.unload("a");
    expect([b.call("IsValidHandle", list), b.call("GetArraySize", clone)]).toEqual([0, 3]);
  });
});

describe("the start fixture", () => {
  test.fails("fails a test that leaks a handle", ({ start }) => {
    start(withScripts(scripted("leaky", { OnPluginStart: (sm) => sm.call("CreateTrie") })));
  });

  test.fails("fails a test in which a plugin raises an error", ({ start }) => {
    start(withScripts(scripted("faulty", { OnMapStart: (sm) => sm.call("ThrowError", "oops") })));
  });
});

describe("runPlugin", () => {
  const ticker = (flags: number) =>
    scripted("program", {
      OnPluginStart: (sm) => sm.call("CreateTimer", floatToCell(86400), fn("Tick"), 0, flags),
      Tick(sm) {
        sm.call("PrintToServer", "tick");
        sm.call("LogError", "noted");
      },
    });

  test("waits for timers, and keeps the error log apart from the output", () => {
    expect(runPlugin(ticker(0).smx, withScripts())).toMatchObject({
      output: "tick\n",
      errorLog: ["[program.smx] noted"],
      errors: [],
    });
  });

  test("gives up on a timer that never stops", () => {
    expect(runPlugin(ticker(1).smx, { ...withScripts(), maxFrames: 5 }).errors[0].message).toContain("repeating timer");
  });
});
