import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import type { Visit } from "../core/visit.ts";

function disposition(name: string): string {
  const encoded = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  return `attachment; filename="${name.replace(/[^\w .()-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

/** Streams a file, which may be removed as soon as this returns. */
export async function download({ context }: Visit, path: string, name: string): Promise<Response> {
  const file = await open(path);
  const headers = {
    "content-type": "application/octet-stream",
    "content-length": String((await file.stat()).size),
    "content-disposition": disposition(name),
  };
  if (context.req.raw.method !== "HEAD")
    return context.body(Readable.toWeb(file.createReadStream()) as ReadableStream, 200, headers);
  await file.close();
  return context.body(null, 200, headers);
}
