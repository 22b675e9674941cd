import { chmodSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { findSpcomp } from "../../codegen/spcomp/find.ts";
import { writeFiles } from "../support/cli.ts";
import { compiledSource } from "../support/compile.ts";
import { scratchFolder } from "../support/database.ts";
import { refusalOf } from "./support.ts";

afterEach(() => void vi.unstubAllEnvs());

describe("finding spcomp", () => {
  const folders = () =>
    writeFiles(scratchFolder(), {
      "home/scripting/spcomp": "",
      "home/scripting/spcomp64": "",
      "home/scripting/spcomp.exe": "",
      "home/scripting/include/sourcemod.inc": "",
      "bin/spcomp": "",
      "own/compiler": "",
    });

  it("prefers SPCOMP, then SOURCEMOD_HOME, then PATH", () => {
    const root = folders();
    const onPath = { PATH: `/nowhere:${join(root, "bin")}` };
    const atHome = { ...onPath, SOURCEMOD_HOME: join(root, "home") };
    const includeFolders = [join(root, "home/scripting/include")];
    expect(findSpcomp(onPath, "darwin")).toEqual({ path: join(root, "bin/spcomp"), includeFolders: [] });
    expect(findSpcomp(atHome, "linux")).toEqual({ path: join(root, "home/scripting/spcomp64"), includeFolders });
    expect(findSpcomp(atHome, "win32")).toEqual({ path: join(root, "home/scripting/spcomp.exe"), includeFolders });
    expect(findSpcomp({ ...atHome, SPCOMP: join(root, "own/compiler") })).toEqual({
      path: join(root, "own/compiler"),
      includeFolders,
    });
  });

  it("does not fall back from a wrong SPCOMP, and says what to install", () => {
    vi.stubEnv("SOURCEMOD_HOME", join(folders(), "home"));
    vi.stubEnv("SPCOMP", "/nowhere/spcomp");
    expect(refusalOf("", { compiler: "spcomp" }).message).toMatch(
      /TP501: .*\/nowhere\/spcomp[^]*Install SourceMod 1\.12/,
    );
  });
});

function standInForSpcomp(script: string) {
  const folder = writeFiles(scratchFolder(), { spcomp: `#!/bin/sh\nfor source; do :; done\n${script}` });
  chmodSync(join(folder, "spcomp"), 0o755);
  vi.stubEnv("SPCOMP", join(folder, "spcomp"));
}

it("forgives spcomp's false warning about SourceMod's own include, and no other", () => {
  const falseAlarm = `echo 'include/halflife.inc(655) : warning 234: symbol "CreateDialog" is marked as deprecated'`;
  const buildUnlessStrict = '[ "$1" = -E ] && exit 1; printf built > "${source%.sp}.smx"';
  standInForSpcomp(`${falseAlarm}; ${buildUnlessStrict}`);
  expect(String(compiledSource("console.log(1);", "sample", { compiler: "spcomp" }).smx)).toBe("built");
  standInForSpcomp(`${falseAlarm}; echo "$source(20) : warning 203: symbol is never used"; ${buildUnlessStrict}`);
  expect(refusalOf("console.log(2);", { compiler: "spcomp" }).diagnostics).toMatchObject([
    { code: "TP502", reason: expect.stringContaining(".sp:20") },
  ]);
});

it("maps a message about the .sp back to the line of TypeScript", () => {
  standInForSpcomp(`
    echo "$source($(grep -n 'Odd(7' "$source" | cut -d: -f1)) : error 035: argument type mismatch (argument 1)"
    exit 1`);
  const source = 'declare function Odd(n: number): void;\nconsole.log("fine");\n  Odd(7);\n';
  expect(refusalOf(source, { compiler: "spcomp" }).diagnostics).toMatchObject([
    {
      code: "TP502",
      line: 3,
      column: 3,
      sourceLine: "  Odd(7);",
      reason: expect.stringContaining("argument type mismatch"),
    },
  ]);
});

it("leaves no local that is only written, when a store is overwritten at once", () => {
  const { sourcePawn } = compiledSource(`
    function next(): number { if (Math.random() > 2) throw new Error("no"); return 1; }
    const boxes = [{ value: 0 }];
    function main(): void {
      const [box] = boxes;
      [box.value, box.value] = [next(), next()];
      console.log(box.value);
    }
    main();`);
  const body = /ts_main\(\) \{[^]*?\n\}/.exec(sourcePawn)![0];
  const locals = [...body.matchAll(/\bint (\w+)/g)].map(([, name]) => name);
  expect(locals.filter((name) => !new RegExp(`\\b${name}\\b(?! = )`).test(body))).toEqual([]);
});

it("leaves no parameter unused, when an await turns out to be unreachable", () => {
  const { sourcePawn } = compiledSource(`
    async function main(): Promise<void> { try { console.log(1); } catch { await null; } }
    main();`);
  const functions = [...sourcePawn.matchAll(/^\w+ ts_\w+\((.*)\) \{([^]*?)\n\}/gm)];
  expect(functions.length).toBeGreaterThan(3);
  const unused = functions.flatMap(([, params, body]) =>
    (params.match(/\w+(?=,|$)/g) ?? []).filter((name) => !body.includes(name)),
  );
  expect(unused).toEqual([]);
});

it("gives both arms of a conditional one tag, when one is a byte of text", () => {
  const { sourcePawn } = compiledSource(`
    const pick = (first: boolean, a: number, b: number): number => (first ? a : b);
    for (let i = 0; i < 2; i++) console.log(pick(Math.random() > 2, 0, "az".charCodeAt(i)));`);
  expect(sourcePawn).toMatch(/ : view_as<int>\(g_text\[/);
});
