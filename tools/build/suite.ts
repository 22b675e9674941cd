import { join } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import { entriesIn, entriesOf } from "./entries.ts";

/** The entry file of each plugin that Typepawn ships. */
export function suiteEntries(): string[] {
  return entriesIn(join(packageRoot, "plugins"));
}

/** What a command line names: these files and folders, or with none, the suite. */
export function chosenEntries(paths: string[]): string[] {
  return paths.length > 0 ? entriesOf(paths) : suiteEntries();
}
