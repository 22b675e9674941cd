import { describe } from "vitest";
import { Action } from "../../../lib/shim/core/forwards.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, recording, scripted, withScripts } from "./support/scripted.ts";

describe("a line of chat", () => {
  test.for([Action.Continue, Action.Stop])(
    "reaches the forward, the command's hook and the listener in turn, when they answer %d",
    (answer, { start }) => {
      const log: string[] = [];
      const hooks = ["OnClientSayCommand", "Hook", "Listener"];
      const plugin = scripted("ears", {
        ...Object.fromEntries(hooks.map((name) => [name, () => (log.push(name), answer)])),
        OnPluginStart(sm) {
          sm.call("AddCommandListener", fn("Listener"), "say");
          sm.call("RegConsoleCmd", "say", fn("Hook"), "", 0);
        },
      });
      start(withScripts(plugin)).join("Ana").say("hi");
      expect(log).toEqual(hooks);
    },
  );

  test("gives a trigger's command its first 299 bytes", ({ start }) => {
    let length = 0;
    const plugin = scripted("long", {
      OnPluginStart: (sm) => sm.call("RegConsoleCmd", "sm_x", fn("Measure"), "", 0),
      Measure: (sm) => void (length = sm.call("GetCmdArgString", new Uint8Array(512), 512)),
    });
    start(withScripts(plugin))
      .join("Ana")
      .say(`/x ${"a".repeat(400)}`);
    expect(length).toBe(299 - "sm_x ".length);
  });

  test("from a plugin is lost if it has more than 249 bytes", ({ start }) => {
    const server = start(withScripts(scripted("talker", {})));
    const ana = server.join("Ana");
    const sm = new Natives(server.plugin("talker"));
    for (const text of ["a".repeat(249), "é".repeat(125), "a".repeat(300)]) sm.call("PrintToChat", 1, "%s", text);
    expect(ana.chat).toEqual(["a".repeat(249)]);
    expect(server.console).toEqual([256, 259].map((bytes) => expect.stringContaining(`TextMsg message: ${bytes}`)));
  });
});

describe("a kick", () => {
  test.for(["an action", "a frame"])("comes after requested frames and queued commands, in %s", (when, { start }) => {
    const log: string[] = [];
    const server = start(
      withScripts(scripted("p", recording(log, 0, "Frame", "OnClientCommand", "OnClientDisconnect"))),
    );
    const [ana, sm] = [server.join("Ana"), new Natives(server.plugin("p"))];
    sm.call("KickClient", ana.index, "first");
    sm.call("KickClient", ana.index, "second");
    sm.call("FakeClientCommandEx", ana.index, "wave");
    sm.call("RequestFrame", fn("Frame"), 0);
    if (when === "a frame") server.advance(0.1);
    else server.command("");
    expect([...log, ana.kickReason]).toEqual(["Frame", "OnClientCommand", "OnClientDisconnect", "first"]);
  });

  test("that is queued as the map ends is forgotten", ({ start }) => {
    const server = start(withScripts(scripted("p", { OnClientDisconnect: (sm) => sm.call("KickClient", 1, "Bye") })));
    const ana = server.join("Ana");
    server.changeLevel("other");
    server.advance(1);
    expect([ana.inGame, server.callNative("IsClientInKickQueue", ana)]).toEqual([true, 0]);
  });
});

test.for([
  [0, 0],
  [11, 0],
  [10, -4],
])("menuselect %d cancels a menu, which ends with reason %d", ([key, reason], { start }) => {
  const log: string[] = [];
  const server = start(
    withScripts(scripted("p", { Handler: (_, args) => void log.push(args.int(2) + " " + args.int(3)) })),
  );
  const [ana, sm] = [server.join("Ana"), new Natives(server.plugin("p"))];
  const menu = sm.keep(sm.call("CreateMenu", fn("Handler"), 0));
  sm.call("AddMenuItem", menu, "", "Item", 0);
  sm.call("DisplayMenu", menu, ana.index, 0);
  ana.command(`menuselect ${key}`);
  expect(log).toEqual(["8 1", `16 ${reason}`]);
});
