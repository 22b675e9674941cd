// The stocks that reach players, with no stand-in: ours and the originals must show each player the same.
import { join } from "node:path";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { compile } from "../../../codegen/compile.ts";
import { folderWith, moduleFiles } from "../../codegen/bindings/support.ts";
import { includeFolder, spcomp, withRealServer } from "../support/index.ts";
import { reworkSources } from "./third-party.ts";

/** In the part of the syntax that the two languages share. */
const calls = `
  LoadTranslations("common.phrases");
  PrintToChatAll("%N: %t", 1, "No matching client");
  PrintToConsoleAll("%d%%", 100);
  PrintCenterTextAll("%s", "%s");
  PrintHintTextToAll("%.1f", 2.5);
  PrintToChat(1, "found %d", FindTarget(1, "Bo"));
  PrintToChat(1, "found %d", FindTarget(2, "Nobody"));
  ShowMOTDPanel(1, "Rules", "Be kind", 0);
  SetEntityHealth(2, 42);
  PrintToChat(2, "health %d %d", GetClientHealth(2), GetEntSendPropOffs(2, "m_iHealth") > 0);
  EmitSoundToAll("beep.wav");
  EmitSoundToClient(2, "boop.wav");
  CPrintToChatAll("{olive}%N {default}%t", 2, "Yes");
  CPrintToChatEx(1, 2, "{teamcolor}%s", "hello");
  CShowActivity2(1, "[SM] ", "{green}did %d things", 3);`;

test("players are shown the same by our stocks and by the originals", async () => {
  const includes = join(reworkSources(), "include");
  const called = [...new Set(calls.match(/\b[A-Z]\w+(?=\()/g))];
  const ours = `import { ${called.filter((name) => name[0] !== "C")} } from "typepawn/sourcemod";
    import { ${called.filter((name) => name[0] === "C")} } from "./colors";${calls}`;
  const modules = moduleFiles(bindIncludes([join(includes, "colors.inc")], [includeFolder()]).modules);
  const plugins = [
    spcomp(`#include <sdktools>\n#include <colors>\npublic void OnPluginStart() {${calls}}`, {
      includeFolders: [includes],
      allowWarnings: true,
    }),
    compile(join(folderWith({ ...modules, "main.ts": ours }), "main.ts")).smx,
  ];
  await withRealServer({ env: { MOCK_CLOCK: "now" } }, async (server) => {
    for (const line of [
      "connect Ana STEAM_1:0:1 10.0.0.1 team=2",
      "connect Bo STEAM_1:0:2 10.0.0.2 team=3 cl_language=german",
    ])
      await server.command(`mock ${line}`);
    for (const line of ["authorize Ana", "authorize Bo", "enter Ana", "enter Bo", "advance 2"])
      await server.command(`mock ${line}`);
    const theirs = await server.load("theirs", plugins[0]);
    expect(await server.load("ours", plugins[1])).toEqual(theirs);
    expect(theirs.length).toBeGreaterThan(18);
    expect(server.errors()).toEqual([]);
  });
});
