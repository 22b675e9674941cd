import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../codegen/package-root.ts";

function entriesIn(folder: string): string[] {
  const entry = join(folder, "index.ts");
  if (existsSync(entry)) return [entry];
  const inner = readdirSync(folder, { withFileTypes: true }).filter(
    (item) => item.isDirectory() && item.name !== "common",
  );
  return inner.flatMap(({ name }) => entriesIn(join(folder, name))).sort();
}

/** The entry file of each plugin that Typepawn ships. */
export function suiteEntries(): string[] {
  return entriesIn(join(packageRoot, "plugins"));
}
