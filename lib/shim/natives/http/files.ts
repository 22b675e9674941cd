import { dirname } from "node:path";
import { isFolder } from "../../../support/files.ts";
import type { Server } from "../../core/server.ts";

/** The extensions open files as C does, which makes no folders. */
export function canCreate({ files }: Server, gamePath: string): boolean {
  const path = files.resolve(gamePath);
  return path !== undefined && isFolder(dirname(path)) && !isFolder(path);
}
