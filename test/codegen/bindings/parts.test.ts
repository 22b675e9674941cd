import { join } from "node:path";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { checkDeclarations } from "../../../codegen/bindings/check/check.ts";
import { compile } from "../../../codegen/compile.ts";
import { folderWith, moduleFiles, typeErrors } from "./support.ts";

const courier = {
  "sourcemod.inc": "methodmap ArrayList < Handle {}",
  "courier.inc": `#include <courier/parcels>
    #include <courier/routes>
    #include "stamps.inc"
    public Extension __ext_courier = { name = "Courier by Post", file = "post.ext", autoload = 1, required = 1 };`,
  "courier/parcels.inc": `methodmap Parcel < Handle { public native Parcel(); public native void Fill(ArrayList items); }`,
  "courier/routes.inc":
    "native bool Courier_Send(Parcel parcel, ArrayList stops);\nnative any Courier_Do(int what, any ...);",
  "stamps.inc": `public SharedPlugin __pl_stamps = { name = "stamps", file = "stamps.smx", required = 1 };
    native int Stamps_Left();`,
};

test("an include's own includes are bound with it, each under the block that it belongs to", () => {
  const file = join(folderWith(courier), "courier.inc");
  const { modules } = bindIncludes([file]);
  expect(modules.map(({ name, text }) => [name, /@(?:extension|library) .*/.exec(text)?.[0]])).toEqual([
    ["courier", "@extension Courier by Post post.ext"],
    ["courier_parcels", "@extension Courier by Post post.ext"],
    ["courier_routes", "@extension Courier by Post post.ext"],
    ["stamps", "@library stamps stamps.smx"],
  ]);
  expect(typeErrors(modules)).toEqual([]);
  expect(checkDeclarations([file], [], folderWith(moduleFiles(modules)))).toMatchObject({
    mismatches: [],
    skipped: [],
  });

  const main = `import { Courier_Do, Courier_Send, Parcel } from "./courier";
    Courier_Send(new Parcel(), null);
    Courier_Do(1, [0, 0, 1], { value: "" }, 8);`;
  const { sourcePawn } = compile(join(folderWith({ ...moduleFiles(modules), "main.ts": main }), "main.ts"));
  expect(sourcePawn).toMatch(/name = "Courier by Post",\s+file = "post.ext"/);
  expect(sourcePawn).not.toContain("stamps.smx");
});

test("a part in a folder, bound alone, knows its whole's types and block", () => {
  const [routes] = bindIncludes([join(folderWith(courier), "courier/routes.inc")]).modules;
  expect(routes.text).toContain("@extension Courier by Post post.ext");
  expect(routes.text).toContain("Courier_Send(parcel: Parcel | null,");
});

test("a block in a file of its own counts for the include", () => {
  const folder = folderWith({
    "api.inc": '#include "block.inc"\nnative void Ping();',
    "block.inc": 'public Extension __ext_ping = { name = "Ping", file = "ping.ext" };',
  });
  expect(bindIncludes([join(folder, "api.inc")]).modules[0].text).toContain("@extension Ping ping.ext");
});

test("a type that nothing declares is never a number", () => {
  const folder = folderWith({
    "sourcemod.inc": "",
    "api.inc": `native Mystery Make();
      native void Fill(Mystery[] all, int count);
      forward void OnMade(Mystery &made);
      methodmap Box < Crate { property Mystery Lid { public native get(); } }
      native Colour:Paint(Colour:with);`,
  });
  const { modules } = bindIncludes([join(folder, "api.inc")]);
  expect(modules[0].unbound.map(({ what, name, reason }) => `${what} ${name}: ${reason}`)).toEqual([
    "native Make: Mystery is not declared",
    "native Fill: Mystery is not declared",
    "forward OnMade: Mystery is not declared",
    "parent of Box: Crate is not declared",
    "native Box.Lid: Mystery is not declared",
  ]);
  expect(modules[0].text).toContain("function Paint(with_: Colour): Colour;");
  expect(typeErrors(modules)).toEqual([]);
});

test("of a typeset's forms that differ only in length the longest stays, so that parameters are inferred", () => {
  const folder = folderWith({
    "api.inc": `typeset Done { function void (int status); function void (int status, const char[] error); };
      native void Fetch(Done done);`,
  });
  expect(bindIncludes([join(folder, "api.inc")]).modules[0].text).toContain(
    "export type Done = (status: number, error: string) => void;",
  );
});
