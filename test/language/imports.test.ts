import { expect, it } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { runPlugin } from "../../lib/shim/index.ts";
import { project } from "../codegen/support.ts";

it("does not run a module whose imported names are used only as types", () => {
  const entry = project({
    "main.ts": `import { Shape } from "./shape"; import { Base } from "./base"; import * as sizes from "./sizes";
      class Square extends Base implements Shape { constructor(readonly size: typeof sizes.large) { super(); } }
      function twice(sizes: number) { return sizes * 2; }`,
    "shape.ts": 'console.log("shape"); export class Shape {}',
    "base.ts": 'console.log("base"); export class Base {}',
    "sizes.ts": 'console.log("sizes"); export const large = 2;',
  });
  expect(runPlugin(compile(entry).smx).output).toBe("base\n");
});
