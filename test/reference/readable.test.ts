import { expect, test } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { awkwardNames } from "../codegen/awkward-names.ts";
import { project } from "../codegen/support.ts";
import { spcomp } from "./support/spcomp.ts";

test("awkward names, texts and comments compile with warnings as errors", () => {
  expect(spcomp(compile(project(awkwardNames)).sourcePawn, { name: "awkward" }).length).toBeGreaterThan(0);
});
