import { opendirSync, rmSync, utimesSync } from "node:fs";
import { describe } from "vitest";
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { recording, scripted, withScripts } from "./support/scripted.ts";

const FOLDER = "addons/sourcemod/plugins";
const loaded = (server: TestServer) => server.plugins.all.map(({ file }) => file);
const provider = () => scripted("provider", { AskPluginLoad2: (sm) => void sm.call("RegPluginLibrary", "sums") });

describe("plugins load", () => {
  const names = [..."abcdefgh"].map((letter) => `${letter}.smx`);
  const files = Object.fromEntries(names.map((name) => [`${FOLDER}/${name}`, scripted("any", {}).smx]));

  test("in the directory's own order, in a game folder that is used in place", async ({ start }) => {
    const { root } = start({ files }).files;
    const onDisk: string[] = [];
    for await (const { name } of opendirSync(`${root}/${FOLDER}`)) onDisk.push(name);
    expect(loaded(start({ root }))).toEqual(onDisk);
  });

  test("in a temporary folder, in an order that repeats but is not the alphabet's", ({ start }) => {
    const order = loaded(start({ files }));
    expect([order.toSorted(), loaded(start({ files }))]).toEqual([names, order]);
    expect(order).not.toEqual(names);
  });

  test("in an order that a seed decides, even those that a test hands over", ({ start }) => {
    const plugins = [..."abc"].map((name) => scripted(name, {}));
    const orders = Array.from({ length: 40 }, (_, seed) => loaded(start({ plugins, seed })).join());
    expect(new Set(orders).size).toBe(6);
    expect(loaded(start({ plugins, seed: 7 })).join()).toBe(orders[7]);
  });
});

describe("at a change of map", () => {
  test.for([
    ["is left alone", "mine", () => {}, []],
    ["is reloaded if its file is newer", "mine", touch, ["OnPluginEnd", "OnPluginStart"]],
    ["is unloaded if its file is gone", "mine", rmSync, ["OnPluginEnd"]],
    ["does not come back to optional/", "optional/mine", touch, ["OnPluginEnd"]],
  ] as const)("a plugin %s", ([, name, change, expected], { start }) => {
    const log: string[] = [];
    const { smx } = scripted(name, recording(log, 0, "OnPluginStart", "OnPluginEnd"));
    const server = start({ ...withScripts(), files: { [`${FOLDER}/${name}.smx`]: smx } });
    server.command(`sm plugins load ${name}`);
    change(server.files.resolve(`${FOLDER}/${name}.smx`)!);
    server.changeLevel("second");
    server.changeLevel("third");
    expect(log).toEqual(["OnPluginStart", ...expected]);
  });

  function touch(file: string): void {
    const later = Date.now() / 1000 + 5;
    utimesSync(file, later, later);
  }
});

describe("when a library's plugin unloads", () => {
  test("the library no longer exists by the time that others hear of it", ({ start }) => {
    const seen: number[] = [];
    const watcher = scripted("watcher", { OnLibraryRemoved: (sm) => void seen.push(sm.call("LibraryExists", "sums")) });
    start(withScripts(watcher, provider())).unload("provider");
    expect(seen).toEqual([0]);
  });

  test("one that requires it is evicted with no OnPluginEnd, and starts afresh with the next map", ({ start }) => {
    const log: string[] = [];
    const scripts = recording(log, 1, "OnPluginStart", "OnPluginPauseChange", "OnMapEnd", "OnPluginEnd");
    const plugins = [provider(), scripted("user", scripts, { library: "sums" })];
    const files = Object.fromEntries(plugins.map(({ name, smx }) => [`${FOLDER}/${name}.smx`, smx]));
    const server = start({ ...withScripts(), files });
    server.unload("provider");
    expect(server.command("sm plugins list")).toContain("Depends on plugin: provider.smx");
    server.changeLevel("next");
    expect(log).toEqual(["OnPluginStart", "OnPluginPauseChange 1", "OnPluginStart"]);
  });
});
