import { join } from "node:path";
import { compile } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { writeFiles } from "../support/cli.ts";
import { compiled } from "../support/compile.ts";
import { scratchFolder } from "../support/database.ts";
import { guideFiles } from "../tools/kit/guide.ts";
import { spcomp } from "./support/index.ts";

test("the guide's SourcePawn compiles under spcomp, and calls our natives", ({ start }) => {
  const files = guideFiles();
  const points = compile(join(writeFiles(scratchFolder(), files), "plugins/points/index.ts"));
  const smx = spcomp(files["scripting/bounty.sp"], {
    includes: { points: points.include!.text },
    includeFolders: [join(packageRoot, "include")],
  });
  const server = start({
    plugins: [compiled("plugins/sourcebans/sbpp_main/index.ts"), points, { name: "bounty", smx }],
  });
  server.advance(2);
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  server.advance(2);

  server.callNative("SBPP_ReportPlayer", ana, bo, "aimbot");
  server.advance(2);
  expect(ana).toHaveChat("Thanks. Your points: 1");
  bo.command("sm_aimbot");
  server.advance(2);
  expect(bo).toBeKicked();
});

test("the guide's include is one that spcomp accepts", () => {
  const caller = "#include <sourcemod>\n#include <shop>\npublic void OnPluginStart() { Shop_GetCredits(1); }";
  expect(spcomp(caller, { includes: { shop: guideFiles()["include/shop.inc"] } }).length).toBeGreaterThan(0);
});
