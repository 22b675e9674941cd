// The stylesheet and the icon. They need no database, so the outage page has them too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hashOfBytes } from "../../../lib/support/hash.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { once } from "../../../lib/support/remember.ts";
import { filesUnder } from "../../../lib/support/files.ts";

interface Asset {
  type: string;
  content: string;
  /** Changes with the content, so that browsers may keep each version for good. */
  version: string;
}

const folder = join(packageRoot, "tools/panel/assets");

function asset(type: string, files: string[]): Asset {
  const content = files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
  return { type, content, version: hashOfBytes(content).slice(0, 10) };
}

export const assets = once(() => ({
  "panel.css": asset("text/css; charset=utf-8", filesUnder(folder, "styles")),
  "icon.svg": asset("image/svg+xml", ["icon.svg"]),
}));
