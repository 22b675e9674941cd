// The guide's own tests run in installed.test.ts, and spcomp compiles its SourcePawn in test/reference/guide.test.ts.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readIncludes } from "../../../codegen/bindings/includes.ts";
import type { Native } from "../../../codegen/bindings/model.ts";
import { compile } from "../../../codegen/compile.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { startServer } from "../../../lib/shim/index.ts";
import { build } from "../../../tools/build/build.ts";
import { templateFolder } from "../../../tools/init/init.ts";
import { typepawnProcess } from "../../support/cli-process.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { guide, guideFiles } from "./guide.ts";

const files = guideFiles();

test.each(["plugins/hello/index.ts", "translations/hello.phrases.txt", "test/hello.test.ts"])(
  "%s is shown as init writes it",
  (path) => expect(files[path]).toBe(readFileSync(join(templateFolder, path), "utf8")),
);

test("every plugin in the guide compiles, and the one with no test of its own works", async () => {
  const cwd = writeFiles(scratchFolder(), files);
  expect(typepawnProcess(["bindings", "include/shop.inc"], { cwd })).toMatchObject({ code: 0, err: "" });
  const shop = `import { plugin, type Ref, type Size } from "typepawn/sourcemod";
    import { playerCommand } from "typepawn/std";
    plugin({ name: "Shop", libraries: ["shop"] });
    /** @broadcast */ export declare function Shop_OnBought(client: number, item: number): void;
    /** @native */ export function Shop_GetCredits(client: number): number { return 10 * client; }
    /** @native */ export function Shop_GetItemName(item: number, name: Ref<string>, _size: Size): boolean {
      name.value = \`item \${item}\`;
      return true;
    }
    playerCommand("sm_buy", {}, (player) => Shop_OnBought(player.index, 7));`;
  writeFiles(cwd, { "plugins/shop.ts": shop });

  const built = (await build([join(cwd, "plugins")], join(cwd, "dist"))).map(({ name }) => name);
  const examples = Object.keys(files).filter((path) => path.endsWith(".ts") && !path.endsWith(".test.ts"));
  expect(built.filter((name) => name !== "shop").map((name) => `plugins/${name}/index.ts`)).toEqual(examples.sort());

  const server = startServer({ root: join(cwd, "dist") });
  const ana = server.join("Ana");
  ana.command("sm_buy");
  server.close();
  expect([server.errors, ana.chat]).toEqual([[], ["You bought item 7, and have 10 credits left."]]);
});

// There is no spcomp here to compile it with, so it is read as `typepawn bindings` would read it.
test("the guide's SourcePawn calls our natives and handles our forwards as the includes declare them", () => {
  const cwd = writeFiles(scratchFolder(), files);
  const script = files["scripting/bounty.sp"];
  const handlers = [...script.matchAll(/^public (\w+ \w+_\w+\(.*\))$/gm)].map(([, head]) => `forward ${head};`);
  const points = compile(join(cwd, "plugins/points/index.ts")).include!.text;
  writeFiles(cwd, { "points.inc": points, "handlers.inc": handlers.join("\n") });
  const declaredIn = (path: string) => readIncludes([path], [], () => undefined)[0].unit.declarations;
  const declared = [join(cwd, "points.inc"), join(packageRoot, "include/sourcebanspp.inc")].flatMap(declaredIn);
  const find = (kind: string, name: string) => declared.find((each) => each.kind === kind && each.name === name);

  const calls = [...script.matchAll(/(?<!^public \w+ )\b(\w+_\w+)\(([^()]*)\)/gm)];
  expect(calls).toHaveLength(2);
  for (const [, name, args] of calls) {
    const given = args.split(",").map((arg) => (arg.includes('"') ? "char" : "int"));
    const { parameters } = find("native", name) as Native;
    const taken = parameters.filter((parameter, index) => index < given.length || !parameter.default);
    expect(
      taken.map(({ tag }) => tag),
      name,
    ).toEqual(given);
  }
  const handled = declaredIn(join(cwd, "handlers.inc")).filter((each) => each.kind === "forward");
  expect(handled).toHaveLength(1);
  for (const { name, returns, parameters } of handled) {
    const types = parameters.map(({ tag, isConst, dimensions }) => ({ tag, isConst, dimensions }));
    expect(find("forward", name), name).toMatchObject({ returns, parameters: types });
  }
});

test("it names every include that ships", () => {
  const includes = readdirSync(join(packageRoot, "include")).map((name) => basename(name, ".inc"));
  expect(includes.filter((name) => !guide.includes(`\`${name}\``))).toEqual([]);
});
