// How many real plugins use nothing that a TypeScript plugin cannot call. Each is read after the preprocessor, with
// the files that it is made of. A word counts as a use of whatever an include declares by that name, so a doubt
// counts against the plugin. `every-native.test.ts` and `stocks.test.ts` show that what is declared can be called.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import type { Declaration, Unit } from "../../../codegen/bindings/model.ts";
import { readUnit } from "../../../codegen/bindings/read/parser.ts";
import { Sources } from "../../../codegen/bindings/read/sources.ts";
import { reasonOf } from "../../../codegen/bindings/read/stocks.ts";
import { loadSources } from "../../../codegen/frontend/project.ts";
import { remember } from "../../../lib/support/remember.ts";
import { folderWith, moduleFiles } from "../../codegen/bindings/support.ts";
import { includeFolder } from "../support/index.ts";
import { exportedNames, namesOf, notForPlugins, providedNames } from "./names.ts";
import { reworkSources, sourcemodPlugins } from "./third-party.ts";

/** These are declared, but give the address of a copy that is gone when they return. */
const useless = ["GetAddressOfCell", "GetAddressOfString"];

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/** What `typepawn bindings` gives for these includes. */
function boundNames(files: string[]): string[] {
  const texts = moduleFiles(bindIncludes(files, [includeFolder()]).modules);
  const folder = folderWith(texts);
  const { checker, userFiles } = loadSources(Object.keys(texts).map((name) => join(folder, name)));
  return userFiles.flatMap((file) => exportedNames(checker, file));
}

/** The words of a plugin's own code, with a dot before each that follows one, and the forwards that it implements. */
function wordsOf(own: Declaration[]): Set<string> {
  const words = own.flatMap((each) => {
    const tokens = each.kind === "stock" ? each.body : each.kind === "global" ? each.initial : [];
    const tags =
      each.kind === "stock" ? each.parameters.map(({ tag }) => tag) : each.kind === "global" ? [each.tag] : [];
    const names = tokens.flatMap(({ kind, text }, at) =>
      kind !== "name" ? [] : tokens[at - 1]?.text === "." ? `.${text}` : text,
    );
    return [...names, ...tags, ...(each.kind === "stock" && each.isPublic ? [each.name] : [])];
  });
  return new Set(words);
}

function lackedBy(unit: Unit, isInclude: (file: string) => boolean, callable: Set<string>): string[] {
  const own = unit.declarations.filter(({ file }) => !isInclude(file));
  const unread = own
    .filter((each) => each.kind === "unbound" && each.what === "stock")
    .map(({ name }) => `(${name} is unread)`);
  const words = wordsOf(own);
  const isUsed = (name: string) => {
    const [owner, member] = name.split(".");
    return member === undefined ? words.has(name) : words.has(member === owner ? owner : `.${member}`);
  };
  const lacked = unit.declarations
    .filter((each) => isInclude(each.file) && !("isPrivate" in each && each.isPrivate))
    .flatMap((each) => namesOf(each, true))
    .filter((name) => !notForPlugins.test(name) && !callable.has(name) && isUsed(name));
  return [...new Set([...unit.missing.map(({ name }) => `<${name}>`), ...unread, ...lacked])];
}

test("nine in ten real plugins use nothing that cannot be called", async ({ annotate }) => {
  const reworkIncludes = join(reworkSources(), "include");
  const callable = new Set([...providedNames(), ...boundNames(filesIn(reworkIncludes, ".inc"))]);
  for (const name of useless) callable.delete(name);
  const sources = new Map<string, Sources>();
  const shared = [reworkIncludes, join(sourcemodPlugins(), "include")];
  const plugins = [reworkSources(), sourcemodPlugins()].flatMap((folder) => filesIn(folder, ".sp"));
  const lacking = plugins.flatMap((plugin) => {
    const found = remember(sources, dirname(plugin), (folder) => new Sources([folder, ...shared]));
    let lacked: string[];
    try {
      lacked = lackedBy(
        readUnit([join(shared[1], "sourcemod.inc"), plugin], found),
        (file) => shared.includes(dirname(file)),
        callable,
      );
    } catch (error) {
      lacked = [`(${reasonOf(error)})`];
    }
    return lacked.length > 0 ? `${basename(plugin)}: ${lacked.join(" ")}` : [];
  });
  await annotate(`${plugins.length - lacking.length} of ${plugins.length}. The others lack:\n${lacking.join("\n")}`);
  expect(plugins.length).toBeGreaterThanOrEqual(248);
  expect(lacking.length).toBeLessThanOrEqual(plugins.length / 10);
});
