import { describe, expect, it, onTestFinished } from "vitest";
import { Simulator } from "../../../lib/shim/testing/simulator.ts";
import { floatToCell } from "../../../lib/shim/index.ts";
import { fn, OUT, ref, scripted, withScripts } from "./support/scripted.ts";

function play(script: string, follow?: string): string[] {
  const plugin = scripted("greeter", {
    AskPluginLoad2: (sm) => void sm.call("CreateNative", "Greet", fn("Greet")),
    OnPluginStart: (sm) => sm.call("HookEvent", "player_hurt", fn("Hurt"), 1),
    Greet(sm) {
      sm.call("PrintHintText", sm.call("GetNativeCell", 1), "%s", sm.text("GetNativeString", 2, OUT, ref(0)));
      return sm.call("GetUserFlagBits", sm.call("GetNativeCell", 1));
    },
    Hurt: (sm, args) =>
      sm.call("CreateTimer", floatToCell(2), fn("Kick"), sm.call("GetEventInt", args.int(1), "userid", 0), 0),
    Kick: (sm, args) => sm.call("KickClient", sm.call("GetClientOfUserId", args.int(2)), "Hurt"),
  });
  const lines: string[] = [];
  const simulator = new Simulator(withScripts(plugin), (line) => lines.push(line), follow);
  onTestFinished(() => simulator.server.close());
  for (const line of script.split("\n")) simulator.run(line);
  return lines;
}

describe("the simulated console", () => {
  it("plays every directive, and tags the output", () => {
    const script = `# A comment
      @join Ana STEAM_1:0:1 flags=bc ip=10.0.0.9 team=2 immunity=3
      @join "Big Bob" STEAM_1:0:2
      @as "Big Bob" say hello there
      @call Greet Ana "two words"
      @leave "Big Bob"
      @event player_hurt userid=Ana
      @wait 1
      echo waiting
      @wait 1.5
      @as Ana say too late
      @call Greet 9 x`;
    expect(play(script).slice(0, 8)).toEqual([
      "[chat Ana] Big Bob: hello there",
      "[chat Big Bob] Big Bob: hello there",
      "[hint Ana] two words",
      "[call] Greet = 6",
      "[console] waiting",
      "[kick Ana] Hurt",
      "[console] Ana is not connected",
      "[error] greeter.smx: Client 9 is not in game",
    ]);
  });

  it("takes a join one step at a time, and says who hears a player", () => {
    const script = `@join Bo STEAM_1:0:2
      @connect Ana STEAM_1:0:1 ip=10.0.0.9 flags=b
      @talk Bo
      @enter Ana
      @call Greet Ana early
      @authorize Ana
      @call Greet Ana late
      @talk Bo
      status`;
    const lines = play(script);
    expect(lines.filter((line) => /^\[(talk|call)/.test(line))).toEqual([
      "[talk Bo] heard by nobody",
      "[call] Greet = 0",
      "[call] Greet = 2",
      "[talk Bo] heard by Ana",
    ]);
    expect(lines.at(-1)).toContain("10.0.0.9");
  });

  it("can follow one player, without the hints that are only renewed", () => {
    const hints = ["Ana hi", "Bo hi", "Ana hi", "Ana bye"].map((words) => `@call Greet ${words}`);
    const lines = play(["@join Ana STEAM_1:0:1", "@join Bo STEAM_1:0:2", "@as Bo say yo", ...hints].join("\n"), "Ana");
    expect(lines.filter((line) => !line.startsWith("[call]"))).toEqual([
      "[chat Ana] Bo: yo",
      "[hint Ana] hi",
      "[hint Ana] bye",
    ]);
  });

  it("knows a name however its accents are spelt", () => {
    expect(play("@join Zoë STEAM_1:0:1\n@as Zoe\u0308 say hi")).toEqual(["[chat Zoë] Zoë: hi"]);
  });

  it.each([
    ["@dance", "There is no directive @dance"],
    ["@join Ana", "Usage: @join NAME STEAMID"],
    ["@join Ana 12", '"12" is not a Steam ID'],
    ["@join Ana STEAM_1:0:1 flags=b!", '"!" is not an admin flag'],
    ["@join Ana STEAM_1:0:1 team=red", '"red" is not a valid team'],
    ["@join Ana STEAM_1:0:1\n@join Ana STEAM_1:0:2", "Ana is already connected"],
    ["@connect Ana", "Usage: @connect NAME STEAMID"],
    ["@connect Ana STEAM_1:0:1 port=1", '@connect has no setting "port"'],
    ["@connect Robot BOT", "A bot does not load"],
    ["@enter Zed", "Nobody named Zed"],
    ["@talk Ana Bo", "Usage: @talk NAME"],
    ["@as Zed say hi", "Nobody named Zed"],
    ["@join Zo\ufffd STEAM_1:0:1", "not valid UTF-8"],
    ["@wait soon", '"soon" is not a number of seconds'],
    ["@event no_such_event", 'has no event "no_such_event"'],
    ["@call Absent", 'No loaded plugin provides the native "Absent"'],
  ])("refuses %s", (script, message) => expect(() => play(script)).toThrow(message));
});
