// The last step of `npm run build:tools`. Node loads the compiler's 300 modules one by one and keeps no bytecode for
// them, so they are joined into one CommonJS file.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform, type Plugin } from "esbuild";

const withoutTypeScriptImport: Plugin = {
  name: "ts as a global",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /^import \{ (\w+, )?ts \} from "ts-morph";/m,
        'import { $1} from "ts-morph";',
      ),
    })),
};

const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, "compiler.js")],
  absWorkingDir: import.meta.dirname,
  bundle: true,
  write: false,
  platform: "node",
  packages: "external",
  plugins: [withoutTypeScriptImport],
  define: { "import.meta.url": "bundleUrl", "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
});
const [{ text }] = outputFiles;

// `ts` and its enums are so large that V8 keeps them as hash tables, so each member is looked up once, at the start.
const members = new Set(text.match(/(?<![\w$.])ts\.(is\w+|\w+(Kind|Flags)\.\w+)/g));
const constants = [...members].map((member) => [member, member.replaceAll(".", "$")]);
const banner = [
  '"use strict";',
  'const bundleUrl = require("node:url").pathToFileURL(__filename).href;',
  'const { ts } = require("ts-morph");',
  ...constants.map(([member, name]) => `const ${name} = ${member};`),
].join("\n");
const { code } = await transform(text, { banner, define: Object.fromEntries(constants) });
writeFileSync(join(import.meta.dirname, "compiler.cjs"), code);
