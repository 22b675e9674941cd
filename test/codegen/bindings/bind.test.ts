import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { fixture, fixtureText, folderWith, typeErrors } from "./support.ts";

function bindText(text: string | Uint8Array, others: Record<string, string> = {}): string {
  const folder = folderWith({ "api.inc": text, ...others });
  return bindIncludes([join(folder, "api.inc")]).modules[0].text;
}

describe.each(["shop", "legacy"])("%s.inc", (name) => {
  test("gives the expected declarations, which type-check", async () => {
    const { modules } = bindIncludes([fixture(`${name}.inc`)]);
    for (const module of modules) await expect(module.text).toMatchFileSnapshot(`fixtures/${module.name}.ts.snap`);
    expect(typeErrors(modules)).toEqual([]);
  });
});

test.each<[string, (text: string) => string | Uint8Array]>([
  ["a BOM", (text) => `\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["no last line end", (text) => text.trimEnd()],
])("a file saved with %s reads the same", (_, save) => {
  const text = `${fixtureText("legacy.inc")}\n#define CAFE \\\n  "café"\n`;
  expect(bindText(save(text))).toBe(bindText(text));
  expect(bindText(text)).toContain('export const CAFE = "café";');
});

test.each([
  ["1 + 2 * 3", " = 7"],
  ["1 << 31", " = -2147483648"],
  ["0xFFFFFFFF", " = -1"],
  ["65537 * 65537 * 65537", " = 196609"],
  ["-7 / 2", " = -3"],
  ["6 & 3 == 2", " = true"],
  ["~0b101", " = -6"],
  ["1_000", " = 1000"],
  ["'a' + '\\n'", " = 107"],
  ["2 > 1 ? 10 : 20", " = 10"],
  ["1.0 / 3", ": float = 0.33333334"],
  ["-2.0e10", ": float = -20000000000.0"],
  ["view_as<int>(1.0)", " = 1065353216"],
  ["MAXPLAYERS - MAXPLAYERS + Later", " = 4"],
])("the constant %s", (expression, written) => {
  expect(bindText(`#define X ${expression}\nenum { Later = 4 }`)).toContain(`export const X${written};`);
});

test.each(["1 / 0", "sizeof(g_Names)", "X + 1", "GetTime()", '"a" + 1'])(
  "%s is listed as no constant",
  (expression) => {
    expect(bindText(`#define X ${expression}`)).toContain("//   macro X");
  },
);

test("names that TypeScript or the compiler needs are changed, and the natives keep theirs", () => {
  const folder = folderWith({
    "api.inc": `methodmap Vector { public native Vector(int class); public native int constructor(); }
      native void delete(Vector this, int this_);`,
  });
  const { modules } = bindIncludes([join(folder, "api.inc")]);
  expect(modules[0].text).toContain("/** @native Vector.Vector */\n  constructor(class_: number);");
  expect(modules[0].text).toContain(
    "/** @native delete */\nexport declare function delete_(this_: Vector_, this__: number)",
  );
  expect(typeErrors(modules)).toEqual([]);
});

describe("a type from another include", () => {
  const files = {
    "api.inc": "#include <teams>\nnative Roster GetRoster(Side side);",
    "lib/teams.inc": "enum Side { Side_Left }\nmethodmap Roster < Handle { public native void Clear(); }",
  };

  test("is imported if that include is bound too", () => {
    const folder = folderWith(files);
    const { modules } = bindIncludes([join(folder, "api.inc"), join(folder, "lib/teams.inc")]);
    expect(modules[0].text).toContain('import { Roster, Side } from "./teams";');
    expect(typeErrors(modules)).toEqual([]);
  });

  test("is imported if that include is only found, which is then bound too", () => {
    const folder = folderWith(files);
    const { modules } = bindIncludes([join(folder, "api.inc")], [join(folder, "lib")]);
    expect(modules[0].text).toContain('import { Roster, Side } from "./lib_teams";');
    expect(modules[1].text).toContain("Clear(): void;");
    expect(typeErrors(modules)).toEqual([]);
  });

  test("is never guessed", () => {
    const { modules, missing } = bindIncludes([join(folderWith(files), "api.inc")]);
    expect(modules[0].unbound).toMatchObject([
      { name: "GetRoster", reason: expect.stringContaining("Side is not declared") },
    ]);
    expect(missing.map(({ name }) => name)).toContain("teams");
  });
});

test("a part bound alone knows what its whole declares", () => {
  const [part] = bindIncludes([fixture("shop_stocks.inc")]).modules;
  expect(part.text).toContain("@library shop shop.smx");
  expect(part.text).toContain("Shop_GetRarity(item: number): Rarity;");
});

test("two files of one name are refused", () => {
  const folder = folderWith({ "a/api.inc": "", "b/API.inc": "" });
  expect(() => bindIncludes([join(folder, "a/api.inc"), join(folder, "b/API.inc")])).toThrow("would both be written");
});

test("SourceMod's own types are known without its includes", () => {
  const text = bindText("#include <sourcemod>\nnative void Fill(ArrayList list, ConVar cvar);");
  expect(text).toContain("function Fill(list: ArrayList | null, cvar: ConVar | null): void;");
});

test("variadic values keep their enum, and the forwards that start a plugin are left out", () => {
  const text = bindText("enum Suit { Hearts }\nnative void Deal(Suit ...);\nforward void OnPluginStart();");
  expect(text).toContain("function Deal(...args: Suit[]): void;");
  expect(text).not.toContain("function OnPluginStart");
});
