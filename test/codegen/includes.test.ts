import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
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
