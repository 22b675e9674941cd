import { statSync } from "node:fs";
import { orElse } from "./or-else.ts";

/** Changes whenever the file does. */
export function stampOf(path: string): string {
  const file = orElse(() => statSync(path, { throwIfNoEntry: false }), undefined);
  return file ? `${file.ino} ${file.size} ${file.mtimeMs} ${file.ctimeMs}` : "absent";
}
