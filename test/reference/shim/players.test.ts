// Probes that need players. `play` fails unless the shim shows each player what SourceMod does.
import { utimesSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { play } from "../players/harness/play.ts";
import type { Stage } from "../players/harness/stage.ts";
import type { Visitor } from "../players/harness/visitor.ts";
import { spcomp } from "../support/spcomp.ts";
import { probe } from "../support/transcripts.ts";

const PROVIDER = `
public APLRes AskPluginLoad2(Handle self, bool late, char[] error, int size) {
  RegPluginLibrary("sums");
  CreateNative("Sum", Sum);
  return APLRes_Success;
}
int Sum(Handle plugin, int count) { return 0; }`;

const USER = `
public SharedPlugin __pl_sums = { name = "sums", file = "provider.smx", required = 1 };
void Note(const char[] text) {
  Call_StartForward(new GlobalForward("Probe_Note", ET_Ignore, Param_String));
  Call_PushString(text);
  Call_Finish();
}
public void OnPluginStart() { Note("user starts"); }
public void OnPluginEnd() { Note("user ends"); }
public void OnPluginPauseChange(bool paused) { Note(paused ? "user stops" : "user resumes"); }`;

const built: Record<string, Uint8Array> = {};

beforeAll(() => {
  for (const name of ["order", "client-states"]) built[name] = probe(`shim/probes/${name}.sp`);
  built.provider = spcomp(`#include <sourcemod>${PROVIDER}`);
  built.user = spcomp(`#include <sourcemod>${USER}`);
});

/** Ana joins first. `notes` gives what the order probe has noted since it was last asked. */
function playProbe(name: string, steps: (stage: Stage, ana: Visitor, notes: () => Promise<string>) => Promise<void>) {
  return play(() => ({
    prepare: (folder) => folder.write(`plugins/${name}.smx`, built[name]),
    async steps(stage) {
      const ana = await stage.join("Ana");
      await steps(stage, ana, async () => {
        ana.read();
        await ana.command("probe_notes");
        return ana.read().replaceAll("console: ", "");
      });
    },
  }));
}

test("the forwards of joins, refusals, bots, kicks and a change of map", () =>
  playProbe("order", async (stage, _, notes) => {
    const bo = await stage.connect("Bo");
    await bo.enter();
    await bo.authorize();
    await stage.connect("Eve");
    await (await stage.connect("Quitter")).leave();
    await stage.join("Robot", { steamId: "BOT" });
    await notes();
    await stage.changeMap("second");
    expect(await notes()).toMatch(/disconnected 3[^]*map end[^]*connected 2[^]*put in server 1/);
    await bo.command("probe_kick");
    expect(await notes()).toMatch(/frame: in the kick queue 1[^]*hook[^]*disconnect 2/);
  }));

test("the hooks on chat, its limits, and keys that a menu does not offer", () =>
  playProbe("order", async (stage, ana, notes) => {
    await notes();
    for (const answer of [4, 3, 0]) {
      await stage.command(`probe_answer ${answer}`);
      for (const line of ["hi", "!probe_long x", "/probe_long x"]) await ana.say(line);
      expect(await notes()).toMatch(/^saying.*\nhook.*\nlistener of say/);
    }
    await ana.say(`/probe_long ${"a".repeat(400)}`);
    expect(await notes()).toContain(`hook: ${299 - "probe_long ".length} bytes`);
    for (const bytes of [249, 250, 253, 280]) await ana.command(`probe_chat ${bytes}`);
    expect(ana.read()).toBe(`chat: ${"a".repeat(249)}`);
    // The engine complains of each message that it drops.
    stage.takeErrors();
    for (const key of [0, 11, 10, 5, 1]) await ana.command(`probe_menu; menuselect ${key}`);
    expect((await notes()).match(/(?<=menu 16: )\S+/g)).toEqual(["0", "0", "-4", "-4", "0"]);
  }));

test("a library that goes and comes, and a plugin whose file changes", () =>
  playProbe("order", async (stage, _, notes) => {
    for (const name of ["provider", "user"]) {
      stage.folder.write(`plugins/${name}.smx`, built[name]);
      await stage.command(`sm plugins load ${name}`);
    }
    await notes();
    await stage.command("sm plugins unload provider");
    expect(await notes()).toBe("removed sums: exists 0\nuser stops");
    await stage.command("sm plugins load provider");
    expect(await notes()).toBe("user resumes\nadded: exists 1");
    const later = Date.now() / 1000 + 60;
    utimesSync(stage.folder.path("plugins/user.smx"), later, later);
    await stage.changeMap("second");
    expect(await notes()).toMatch(/map end\nuser ends\nuser starts/);
    await stage.command("sm plugins unload provider");
    await stage.changeMap("third");
    expect((await notes()).match(/user \w+/g)).toEqual(["user stops", "user starts"]);
  }));

test("natives answer and fail alike, in each state of a client", () =>
  playProbe("client-states", async (stage, ana) => {
    await ana.command("probe_names");
    expect(ana.read()).toContain("sdktools 0");
    await stage.connect("Loading");
    await (await stage.connect("Authorized")).authorize();
    await (await stage.connect("Entered")).enter();
    await stage.join("Robot", { steamId: "BOT" });
    await stage.join("Playing");
    const errors: string[] = [];
    for (const slot of [2, 3, 4, 5, 6, 7, 99, -1]) {
      await ana.command(`probe_try ${slot}`);
      const raised = stage.takeErrors();
      stage.transcript.push(...raised);
      errors.push(...raised);
    }
    expect(errors).toEqual(expect.arrayContaining(["Client index -1 is invalid", "Cannot ban fake client 5"]));
  }));
