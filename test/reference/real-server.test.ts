// What the other reference tests take for granted about SRCDS and spcomp.
import { expect, test } from "vitest";
import { spcomp, withRealServer } from "./support/index.ts";

const probe = `#include <sourcemod>
public void OnPluginStart() {
  PrintToServer("started");
  RegServerCmd("probe", Probe);
}
Action Probe(int count) {
  char text[64];
  GetCmdArgString(text, sizeof(text));
  PrintToServer("%d: %s", count, text);
  CreateTimer(0.1, Later);
  return Plugin_Handled;
}
Action Later(Handle timer) {
  ThrowError("from a timer");
  return Plugin_Stop;
}`;

test("the server runs commands and frames, and logs errors", () =>
  withRealServer({}, async (server) => {
    expect((await server.command("sm version")).join("\n")).toMatch(/SourceMod Version: 1\.1[12]\./);
    expect(await server.load("probe", spcomp(probe))).toEqual(["started"]);
    expect(await server.command('probe a "b c"')).toContain('2: a "b c"');
    await server.waitFor(/::Later/);
    expect(server.errors()[0]).toBe("[SM] Exception reported: from a timer");
  }));

test("a plugin written before the start loads with the map", () =>
  withRealServer({ files: { "plugins/probe.smx": spcomp(probe) } }, async (server) => {
    expect(server.output).toContain("started");
    await expect(server.load("absent")).rejects.toThrow("absent did not load");
  }));

test("spcomp treats a warning as an error", () => {
  expect(() => spcomp("public void OnPluginStart() { int unused; }")).toThrow(/203: symbol is never used/);
});
