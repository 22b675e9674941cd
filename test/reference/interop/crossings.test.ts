// Floats in an `any`, SDKCall and SDKHook, with the real SDKTools and SDKHooks.
import { cpSync, lstatSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anyReads } from "../../codegen/natives/containers.ts";
import { compiledSource } from "../../support/compile.ts";
import { withRealServer, type RealServer } from "../support/index.ts";

/** The engine's entities take no damage, so SDKHooks is pointed at a method of theirs that does nothing. */
function giveDamageOffset({ folder }: RealServer): void {
  const gamedata = folder.path("gamedata");
  if (lstatSync(gamedata).isSymbolicLink()) {
    const installed = realpathSync(gamedata);
    unlinkSync(gamedata);
    cpSync(installed, gamedata, { recursive: true, dereference: true });
  }
  const offsets =
    '"Games"\n{\n"#default"\n{\n"Offsets"\n{\n"OnTakeDamage"\n{\n"linux" "5"\n"linux64" "5"\n}\n}\n}\n}\n';
  folder.write("gamedata/sdkhooks.games/custom/damage.txt", offsets);
}

test.each(["builtin", "spcomp"] as const)("by the %s route", (compiler) => {
  const build = (source: string, name: string) => compiledSource(source, name, { compiler, collectAlways: true }).smx;
  const reads = build(anyReads.source, "reads");
  const crossings = build(readFileSync(join(import.meta.dirname, "crossings.ts.txt"), "utf8"), "crossings");
  return withRealServer({}, async (server) => {
    giveDamageOffset(server);
    expect.soft(await server.load("reads", reads)).toEqual(anyReads.printed);
    const lines = await server.load("crossings", crossings);
    expect(lines.filter((line) => !line.includes("custom gamedata"))).toEqual([
      ...["1,2.5,-3 1,2.5,-3", "6 four d", "0.859375 8", "220 4,5,-3 5 witch"],
      ...["before 10 2 1,2,3", "after 2.5 1,2,9"],
    ]);
    expect(server.errors()).toEqual([]);
  });
});
