import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { floatToCell, startServer } from "../../lib/shim/index.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { suiteEntries } from "../../tools/build/suite.ts";
import { compiled, compiledSource } from "../support/compile.ts";

it("keeps include/ equal to what the plugins export; `npm run generate:includes` renews it", async () => {
  const folder = join(packageRoot, "include");
  const includes = suiteEntries().flatMap((entry) => compiled(entry).include ?? []);
  for (const { name, text } of includes) await expect(text).toMatchFileSnapshot(join(folder, `${name}.inc`));
  expect(includes.map(({ name }) => `${name}.inc`)).toEqual(expect.arrayContaining(readdirSync(folder)));
});

it("writes an API with its comments, defaults, enums and library", () => {
  const { include } = compiledSource(
    `import { plugin, type Action, type Ref, type Size } from "typepawn/sourcemod";
    plugin({ name: "Streaks", libraries: ["streaks"] });
    /** @api */
    export const STREAK_LIMIT = 10;
    /**
     * How a streak was made.
     * @api
     */
    export enum Weapon { Weapon_Gun, /** Counts double. */ Weapon_Knife = 4 }
    /**
     * Reports a streak.
     *
     * @param kills How many.
     * @native
     */
    export function Report(kills: number, weapon: Weapon = Weapon.Weapon_Knife, note = "a \\"b\\"", delay: float = -0.5): boolean {
      return kills > 0;
    }
    /** @native */
    export function Holder(name: Ref<string>, size: Size, since: Ref<float>): void {}
    /** @broadcast */
    export declare function OnRecord(name: string, kills: Ref<number>): Action;`,
    "streaks",
  );
  expect(include?.text).toMatchInlineSnapshot(`
    "// Written by Typepawn from the source of streaks. Change that, not this file.

    #if defined _streaks_included
    	#endinput
    #endif
    #define _streaks_included

    #define STREAK_LIMIT 10

    /** How a streak was made. */
    enum Weapon
    {
    	Weapon_Gun = 0,
    	Weapon_Knife = 4,
    };

    /**
     * Reports a streak.
     *
     * @param kills How many.
     */
    native bool Report(int kills, Weapon weapon = view_as<Weapon>(4), const char[] note = "a \\"b\\"", float delay = -0.5);

    native void Holder(char[] name, int size, float &since);

    forward Action OnRecord(const char[] name, int &kills);

    public SharedPlugin __pl_streaks =
    {
    	name = "streaks",
    	file = "streaks.smx",
    #if defined REQUIRE_PLUGIN
    	required = 1,
    #else
    	required = 0,
    #endif
    };

    #if !defined REQUIRE_PLUGIN
    public void __pl_streaks_SetNTVOptional()
    {
    	MarkNativeAsOptional("Report");
    	MarkNativeAsOptional("Holder");
    }
    #endif
    "
  `);
});

it("passes arrays to a native and back, and keeps a stateless one from variables that are not set yet", () => {
  const provider = compiledSource(
    `import type { Size, Vector } from "typepawn/sourcemod";
    const names = ["a", "b"].map((name) => name.repeat(2));
    /** @native */
    export function Twice(values: number[], count: Size, by: Readonly<Vector>): number {
      for (let i = 0; i < count; i++) values[i] *= Math.round(by[2] * 4);
      return values.length;
    }
    /**
     * @native
     * @stateless
     */
    export function CountNames(): number { return names.length; }
    /** @api sourcepawn */
    export const helper = "stock int Names() { return CountNames(); }";`,
    "provider",
  );
  expect(provider.include?.text).toMatch(
    /Twice\(int\[\] values, int count, const float by\[3\]\);[^]*\nstock int Names/,
  );
  const early = compiledSource("declare function CountNames(): number; CountNames();", "early");
  const server = startServer({ plugins: [early, provider] });
  onTestFinished(() => server.close());
  expect(server.takeErrors()[0].message).toMatch(/ReferenceError|before/);
  const [values, by] = [Int32Array.of(1, -2, 3), Int32Array.of(0, 0, floatToCell(0.5))];
  expect([server.callNative("Twice", values, 2, by), ...values]).toEqual([2, 2, -4, 3]);
  expect([server.callNative("Twice", values, 0, by), server.callNative("CountNames")]).toEqual([0, 2]);
});
