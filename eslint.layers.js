// Imports run downwards only. docs/internals/architecture.md draws these layers.
import path from "node:path";
import { fileURLToPath, URL } from "node:url";

const forPlugins = ["lib/std", "lib/sourcemod"];
const bottom = ["lib/support", "lib/formats"];
const engines = [...bottom, "codegen", "lib/shim"];
const services = [
  "game",
  "install",
  "doctor",
  "transfer",
  "live",
  "build",
  "init",
  "coverage",
  "editor",
  "site",
  "fleet",
].map((name) => `tools/${name}`);
const belowFronts = [...engines, "tools/db", "tools/network", ...services];

const compiler = (...names) => [...bottom, ...names.map((name) => `codegen/${name}`)];
const onIr = compiler("ir", "runtime/layout.ts", "runtime/call-codes.ts");
const onTree = [...onIr, ...compiler("diagnostics", "frontend", "replay", "types", "tree")];
const patterns = compiler("regexp", "runtime/regexp-tree.ts", "runtime/regexp-program.ts", "runtime/packed-numbers.ts");
const elaborationCore = [...onTree, ...patterns, ...compiler("interop", "elaborate/core")];
const elaborationHelpers = [...elaborationCore, ...compiler("elaborate/values", "elaborate/checks")];

/** What each folder may import besides its own files. A file goes by the longest folder that it is in. */
const layers = {
  "plugins/match": forPlugins,
  "plugins/sourcebans": forPlugins,
  "plugins/trustfactor": [...forPlugins, "plugins/sourcebans/common"],
  examples: forPlugins,
  "lib/std": ["lib/sourcemod"],
  "lib/sourcemod": [],
  "lib/support": [],
  "lib/formats": ["lib/support"],
  "lib/shim": bottom,

  "tools/cli": [...belowFronts, "tools/panel"],
  "tools/panel": belowFronts,
  "tools/bench": [...belowFronts, "tools/panel", "test/support", "test/reference/support"],
  ...Object.fromEntries(services.map((service) => [service, belowFronts])),
  "tools/network": [...bottom, "tools/db"],
  "tools/db": bottom,

  codegen: bottom,
  "codegen/runtime": ["lib/sourcemod"],
  "codegen/diagnostics": bottom,
  "codegen/frontend": compiler("diagnostics"),
  "codegen/regexp": [...patterns, ...compiler("diagnostics")],
  "codegen/ir": onIr,
  "codegen/interop": [...onIr, ...compiler("diagnostics", "frontend")],
  "codegen/replay": bottom,
  "codegen/types": [...onIr, ...compiler("diagnostics", "frontend", "replay")],
  "codegen/tree": onTree,
  "codegen/elaborate/core": elaborationCore,
  "codegen/elaborate/values": elaborationHelpers,
  "codegen/elaborate/checks": elaborationHelpers,
  "codegen/elaborate": elaborationHelpers,
  "codegen/lower": onTree,
  "codegen/passes": onIr,
  "codegen/print": onIr,
  "codegen/smx": onIr,
  "codegen/spcomp": [...onIr, ...compiler("diagnostics", "print")],
};

const isIn = (file, folder) => `${file}/`.startsWith(`${folder}/`);
const fromRoot = (file) => path.relative(fileURLToPath(new URL(".", import.meta.url)), file).replaceAll(path.sep, "/");

export const importsDownwards = {
  meta: {
    type: "problem",
    messages: {
      upwards: "{{layer}} may not import {{target}}. See eslint.layers.js.",
      unplaced: "This file is in no layer. Move it, or add its folder to eslint.layers.js.",
    },
  },
  create(context) {
    const file = fromRoot(context.filename);
    const [layer] = Object.keys(layers)
      .filter((folder) => isIn(file, folder))
      .sort((a, b) => b.length - a.length);
    if (!layer) return { Program: (node) => context.report({ node, messageId: "unplaced" }) };
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const target = fromRoot(path.resolve(path.dirname(context.filename), source.value));
      if (![layer, ...layers[layer]].some((folder) => isIn(target, folder)))
        context.report({ node: source, messageId: "upwards", data: { layer, target } });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};
