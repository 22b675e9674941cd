// The last step of `npm run build:tools`. Node loads the compiler's 300 modules one by one and keeps no bytecode for
// them, so they are joined into one CommonJS file.
import { join } from "node:path";
import { build } from "esbuild";
import { typeScriptInside } from "./bundle-typescript.ts";

await build({
  entryPoints: [join(import.meta.dirname, "compiler.js")],
  outfile: join(import.meta.dirname, "compiler.cjs"),
  absWorkingDir: import.meta.dirname,
  bundle: true,
  platform: "node",
  packages: "external",
  plugins: [typeScriptInside],
  banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  define: { "import.meta.url": "bundleUrl", "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
  logOverride: { "import-is-undefined": "error" },
});
