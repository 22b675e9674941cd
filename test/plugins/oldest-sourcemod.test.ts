import { expect, test } from "vitest";
import { suiteEntries } from "../../tools/build/suite.ts";
import { pluginFacts } from "../../tools/game/plugin-facts.ts";
import { compiled, compiledSource } from "../support/compile.ts";

/** The natives that SourceMod 1.12 registers and 1.11 does not. */
const addedIn112 = `ArrayStack.Length.get ArrayStack.Top ArrayStack.TopArray ArrayStack.TopString
  CommandIterator.AdminFlags.get CommandIterator.ConVarFlags.get File.Size FloatMod GetClientOriginalLanguage
  GetFilePermissions GetPublicChatTriggers GetSilentChatTriggers Handle.Clone Handle.Close Handle.~Handle
  LoadEntityFromHandleAddress ParseTime SMCParser.ParseString StoreEntityToHandleAddress TE_ReadEnt TE_WriteEnt
  __FLOAT_ADD__ __FLOAT_DIV__ __FLOAT_MOD__ __FLOAT_MUL__ __FLOAT_SUB__`.split(/\s+/);

function lackedBy111(smx: Uint8Array): string[] {
  const { needs, oldestSourcemod } = pluginFacts(smx);
  return [...needs.filter((name) => addedIn112.includes(name)), ...(oldestSourcemod === "1.12" ? ["its API"] : [])];
}

test("every plugin of the suite needs only what SourceMod 1.11 has", () => {
  const plugins = suiteEntries().map((entry) => compiled(entry));
  expect(plugins.length).toBeGreaterThanOrEqual(12);
  expect(plugins.flatMap(({ name, smx }) => lackedBy111(smx).map((what) => `${name}: ${what}`))).toEqual([]);
});

test("a plugin needs 1.12 only for a newer native that it calls itself", () => {
  const { smx } = compiledSource(`
    import { OpenFile } from "typepawn/sourcemod";
    const file = OpenFile("a", "r")!;
    console.log(file.Size() * 1.5 % 2.5);
    file.Close();`);
  expect(lackedBy111(smx)).toEqual(["File.Size"]);
});
