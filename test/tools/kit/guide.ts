import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";

export const guide = readFileSync(join(packageRoot, "docs/authors/guide.md"), "utf8");

/** The guide's examples, by the path on their first line. Only what is typed at a prompt may go without one. */
export function guideFiles(): Record<string, string> {
  const blocks = [...guide.matchAll(/^```(\w*)\n(.*?)^```$/gms)].filter(
    ([, kind]) => !["sh", "console"].includes(kind),
  );
  return Object.fromEntries(
    blocks.map(([, , block]) => {
      const [, path, text] = /^\/\/ (\S+)\n(.*)$/s.exec(block) ?? [];
      if (!path) throw new Error(`This example does not start with its path:\n${block}`);
      return [path, text];
    }),
  );
}
