import { join } from "node:path";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import type { Stock } from "../../../codegen/bindings/model.ts";
import { describeUnbound } from "../../../codegen/bindings/write/module.ts";
import { compile } from "../../../codegen/compile.ts";
import { fixture, fixtureText, folderWith, moduleFiles } from "../../codegen/bindings/support.ts";
import { tour } from "../../codegen/bindings/toolbox.ts";
import { includeFolder, spcomp, withRealServer } from "../support/index.ts";
import { notForPlugins } from "./names.ts";
import { sideBySide } from "./side-by-side.ts";
import { multiColors, reworkSources } from "./third-party.ts";

/** Ours may ask other questions, and fill in a temporary entity in another order. */
function effectsOf(lines: string[]): string[] {
  const effects = lines.filter((line) => !/^(Get|Is|Find|Check|GameData)/.test(line));
  const isWrite = (line: string) => line.startsWith("TE_Write");
  const writes = effects.filter(isWrite).sort();
  return effects.map((line) => (isWrite(line) ? writes.shift()! : line));
}

test("SourceMod's stocks agree with the originals", async ({ annotate }) => {
  const names = "sdktools adminmenu clientprefs regex testing tf2_stocks".split(" ");
  const { differences, compared, neverReturned, notDriven } = await sideBySide({
    files: names.map((name) => join(includeFolder(), `${name}.inc`)),
    isWanted: ({ name, deprecated }) => deprecated === undefined && !notForPlugins.test(name),
    modules: { "api.ts": 'export * from "typepawn/sourcemod";' },
    essence: effectsOf,
  });
  expect(differences).toEqual([]);
  // `shapes.test.ts` runs it.
  expect(notDriven).toEqual(["CreateDataTimer"]);
  expect(neverReturned).toEqual([]);
  expect(compared.length).toBeGreaterThan(120);
  await annotate(`${compared.length} stocks`);
});

const rework = (name: string) => () => join(reworkSources(), `include/${name}.inc`);

test.for([
  ["left4dhooks", rework("left4dhooks"), 185],
  ["colors", rework("colors"), 15],
  ["l4d2util", rework("l4d2util"), 70],
  ["builtinvotes", rework("builtinvotes"), 8],
  ["multicolors", multiColors, 50],
] as const)(
  "the translated stocks of %s do as the originals do, call for call",
  async ([name, file, least], { annotate }) => {
    const { modules } = bindIncludes([file()], [includeFolder()]);
    const translated = new Set(modules.flatMap((each) => each.translated).map(({ declaration }) => declaration.name));
    const left = modules.flatMap(({ unbound }) => unbound).filter(({ what }) => what !== "macro");
    expect(left.map(describeUnbound)).toEqual([]);
    const { differences, compared, neverReturned } = await sideBySide({
      files: [file()],
      isWanted: (stock: Stock) => translated.has(stock.name),
      modules: { ...moduleFiles(modules), "api.ts": `export * from "./${name}";` },
    });
    expect(differences).toEqual([]);
    expect(compared.length - neverReturned.length).toBeGreaterThanOrEqual(least);
    await annotate(`${compared.length} stocks, of which these raised an error in each round: ${neverReturned}`);
  },
);

test("the toolbox prints the same as SourcePawn, and translated by both routes", async () => {
  // Without the stocks that are faulty on purpose.
  const toolbox = fixtureText("toolbox.inc").replace(/^.*Toolbox_(Jump|Unknown).*$/gm, "");
  const main = 'import { Toolbox_Tour } from "./toolbox"; Toolbox_Tour();';
  const folder = folderWith({
    ...moduleFiles(bindIncludes([fixture("toolbox.inc")], [includeFolder()]).modules),
    "main.ts": main,
  });
  const plugins = [
    spcomp("#include <toolbox>\npublic void OnPluginStart() { Toolbox_Tour(); }", {
      includes: { toolbox },
      allowWarnings: true,
    }),
    ...(["builtin", "spcomp"] as const).map((compiler) => compile(join(folder, "main.ts"), { compiler }).smx),
  ];
  await withRealServer({}, async (server) => {
    for (const [index, smx] of plugins.entries()) expect(await server.load(`tour${index}`, smx)).toEqual(tour);
  });
});
