import { writeBuild } from "../../../tools/build/output.ts";
import { suiteEntries } from "../../../tools/build/suite.ts";
import { compiled } from "../../support/compile.ts";
import { scratchFolder } from "../../support/database.ts";

/** A folder with what `typepawn build` writes, from the plugins that other tests have compiled already. */
export function builtSuite(): string {
  const tree = scratchFolder();
  const plugins = suiteEntries().map((entry) => compiled(entry));
  writeBuild([], plugins, tree);
  return tree;
}
