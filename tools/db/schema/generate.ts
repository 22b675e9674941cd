import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { pluginSchemaFile, pluginSchemaSource } from "./plugin-source.ts";

writeFileSync(join(packageRoot, pluginSchemaFile), pluginSchemaSource());
