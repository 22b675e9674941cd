// Puts the parts of TypeScript that the compiler calls into the bundle, in the place of ts-morph.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { ts } from "ts-morph";
import { compilerOptions } from "../../codegen/frontend/parse.ts";
import { standardText } from "../../codegen/frontend/standard.ts";
import { typeScriptFiles } from "./toolchain.ts";

/** The rest are the language service's features and the server, which register themselves as they load. */
const keptSection =
  /^\/\/ src\/(compiler\/|services\/(services|utilities|preProcess|types|jsDoc|_namespaces\/ts\.JsDoc)\.ts)/;

/** Stands for each name of those. None may remain in the bundle. */
const leftOut = "leftOutOfTypeScript";
/** A symbol can give its documentation, and the same file completes tags for an editor. */
const onlyForEditors = "ts_Completions_exports";

const namesIn = (code: string): Set<string> =>
  new Set([...code.matchAll(/^(?:function\*?|async function|var) (\w+)/gm)].map(([, name]) => name));

/** TypeScript ships as one function. As a module, what nobody calls can be dropped. */
function asModule(script: string): string {
  const [head, table, ...sections] = script.split(/^(?=\/\/ src\/)/m);
  const kept = sections.filter((section) => keptSection.test(section)).join("");
  const declared = namesIn(kept);
  const stubs = [...namesIn(sections.join(""))]
    .filter((name) => !declared.has(name))
    .map((name) => (name === onlyForEditors ? `var ${name};` : `var ${name} = /* @__PURE__ */ ${leftOut}("${name}");`));
  const exported = [...table.matchAll(/^ {2}(\w+): \(\) => (\w+)/gm)].map(([, name, local]) => `${local} as ${name}`);
  const [licence, helpers] = head.split("var ts = {}; ((module) => {");
  // An enum is filled by a call, and its own object is the argument. That alone would keep it.
  const body = kept.replace(/^\}\)\((\w+) \|\| \{\}\);$/gm, "})({});");
  return `${licence}${helpers}${body}${stubs.join("\n")}\nexport { ${exported.join(", ")} };`;
}

/** V8 keeps the large enums as hash tables, so their members are written as numbers. */
function withNumbers(code: string): string {
  const enums = ts as unknown as Record<string, Record<string, number | undefined>>;
  const spelt = code.includes("const Kind = ts.SyntaxKind;")
    ? code.replace(/(?<![\w$.])Kind\./g, "ts.SyntaxKind.")
    : code;
  return spelt.replace(/(?<![\w$.])ts\.(\w+(?:Kind|Flags))\.(\w+)/g, (whole, owner: string, member: string) =>
    enums[owner][member] === undefined ? whole : `(${enums[owner][member]})`,
  );
}

/** The declarations that every plugin is checked against, without their comments. ts-morph still has the others. */
function standardModule(): string {
  const names = new Set(compilerOptions.lib);
  const texts = new Map<string, string>();
  for (const name of names) {
    const text = standardText(name)!;
    for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) names.add(`lib.${fileName}.d.ts`);
    texts.set(name, text.replace(/\/\*.*?\*\//gs, "").replace(/\s*\n\s*/g, "\n"));
  }
  return `const texts = new Map(${JSON.stringify([...texts])});
    export const standardText = (name) => texts.get(name) ?? require("./standard.js?whole").standardText(name);`;
}

export const typeScriptInside: Plugin = {
  name: "TypeScript inside",
  setup({ onLoad, onResolve, onEnd, initialOptions }) {
    // The bundle names each of its files, and must be the same wherever node_modules is.
    onResolve({ filter: /^typescript-module$/ }, () => ({ path: "typescript.js", namespace: "ts-morph" }));
    onLoad({ filter: /./, namespace: "ts-morph" }, () => ({
      contents: asModule(readFileSync(typeScriptFiles()[0], "utf8")),
      resolveDir: import.meta.dirname,
    }));
    // Only for tracing and debugging, which the compiler never turns on.
    onResolve({ filter: /^(source-map-support|inspector)$/ }, () => ({ external: true }));
    onLoad({ filter: /\.js$/ }, ({ path, suffix }) => {
      const code = readFileSync(path, "utf8");
      if (/frontend[\\/]standard\.js$/.test(path) && !suffix) return { contents: standardModule() };
      return {
        contents: withNumbers(code).replace(
          /^import \{ ts \} from "ts-morph";/m,
          'import * as ts from "typescript-module";',
        ),
      };
    });
    onEnd(({ errors }) => {
      if (errors.length > 0) return;
      const missing = readFileSync(initialOptions.outfile!, "utf8").match(new RegExp(`${leftOut}\\("\\w+"\\)`, "g"));
      if (missing) throw new Error(`The compiler needs more of TypeScript: ${missing.join(", ")}`);
    });
  },
};
