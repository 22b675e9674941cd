// Reads a posted form within stated limits. A file goes straight to disk.
import { randomBytes } from "node:crypto";
import { createWriteStream, mkdirSync, rmSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import { filesUnder } from "../../../lib/support/files.ts";
import { isSameSecret } from "../../network/secrets.ts";
import { megabyte } from "./panel.ts";
import { Halt } from "./route.ts";
import type { Visit } from "./visit.ts";

/** A file in the data folder. It is removed after the request, unless it has been moved. */
export interface Upload {
  field: string;
  /** As the sender named it, without any folder. */
  name: string;
  path: string;
  bytes: number;
  /** The limit that it went past, in which case the file is incomplete. */
  exceeded?: number;
}

export interface Body {
  fields: Record<string, string[]>;
  upload?: Upload;
}

export const formBytes = 256 * 1024;
const mostFields = 1000;

/** A browser shows our answer only once it has sent everything, so this much excess is read and dropped. */
const excessBytes = 200 * megabyte;

async function* chunksOf(visit: Visit, most: number): AsyncGenerator<Uint8Array> {
  const { raw } = visit.context.req;
  const refusal = (): Halt => new Halt(413, visit.text.failure.tooLarge);
  if (Number(raw.headers.get("content-length")) > most) throw refusal();
  let bytes = 0;
  try {
    for await (const chunk of raw.body ?? []) {
      if ((bytes += chunk.length) > most) break;
      yield chunk;
    }
  } catch (error) {
    // A sender who hangs up must not pass for a database that did.
    throw (error as NodeJS.ErrnoException).code === "ECONNRESET" ? new Halt(400, visit.text.failure.unreadable) : error;
  }
  if (bytes > most) throw refusal();
}

export async function readText(visit: Visit): Promise<string> {
  const chunks = [];
  for await (const chunk of chunksOf(visit, formBytes)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export function hasFormToken(visit: Visit): boolean {
  return isSameSecret(visit.body.fields.token?.[0] ?? "", visit.formToken);
}

function addField({ fields }: Body, name: string, value: string): void {
  (fields[name] ??= []).push(value.replaceAll("\r\n", "\n"));
}

async function saveFile(visit: Visit, field: string, name: string, file: Readable, limit: number): Promise<void> {
  const folder = join(visit.panel.dataFolder, "incoming");
  mkdirSync(folder, { recursive: true });
  const upload: Upload = { field, name, path: join(folder, randomBytes(16).toString("hex")), bytes: 0 };
  visit.body.upload = upload;
  const target = createWriteStream(upload.path);
  await pipeline(file, target);
  upload.bytes = target.bytesWritten;
  if (upload.bytes > limit) upload.exceeded = limit;
}

async function readMultipart(visit: Visit, contentType: string, limit: number): Promise<void> {
  const { failure } = visit.text;
  const saving: Promise<unknown>[] = [];
  let textBytes = 0;
  try {
    const limits = { fieldSize: formBytes, parts: mostFields, fileSize: limit + 1 };
    const parser = busboy({ headers: { "content-type": contentType }, defParamCharset: "utf8", limits });
    parser.on("partsLimit", () => parser.destroy(new Halt(413, failure.tooLarge)));
    parser.on("field", (name, value) => {
      textBytes += Buffer.byteLength(name + value);
      if (textBytes > formBytes) parser.destroy(new Halt(413, failure.tooLarge));
      else addField(visit.body, name, value);
    });
    parser.on("file", (field, file, { filename }) => {
      // The token is a form's first field, so nothing is stored for a forged one.
      if (!filename || saving.length > 0 || !hasFormToken(visit)) return void file.on("error", () => {}).resume();
      saving.push(saveFile(visit, field, filename, file, limit).catch((error: Error) => parser.destroy(error)));
    });
    await pipeline(Readable.from(chunksOf(visit, limit + excessBytes)), parser);
  } catch (error) {
    throw error instanceof Halt || "syscall" in (error as Error) ? error : new Halt(400, failure.unreadable);
  } finally {
    await Promise.all(saving);
  }
}

/** Fills `visit.body`. Only a route with an `uploadLimit` takes a file. */
export async function readForm(visit: Visit, uploadLimit: number | undefined): Promise<void> {
  const contentType = visit.context.req.header("content-type") ?? "";
  visit.body = { fields: Object.create(null) };
  if (uploadLimit !== undefined && /^multipart\/form-data/i.test(contentType))
    return readMultipart(visit, contentType, uploadLimit);
  if (!/^application\/x-www-form-urlencoded/i.test(contentType)) throw new Halt(415, visit.text.failure.unreadable);
  const fields = [...new URLSearchParams(await readText(visit))];
  if (fields.length > mostFields) throw new Halt(413, visit.text.failure.tooLarge);
  for (const [name, value] of fields) addField(visit.body, name, value);
}

export function isFromOtherSite({ context }: Visit): boolean {
  return context.req.header("sec-fetch-site") === "cross-site";
}

/** For a post that is refused before its body is read, so that the page can give back what was typed. */
export async function salvageForm(visit: Visit): Promise<void> {
  const { method, raw } = visit.context.req;
  if (method !== "POST" || raw.bodyUsed || isFromOtherSite(visit)) return;
  await readForm(visit, visit.route?.upload && 0).catch(() => {});
}

/** Those that a killed process left. Another process may be receiving the newer ones. */
export function discardOldUploads(dataFolder: string): void {
  for (const file of filesUnder(dataFolder, "incoming").map((name) => join(dataFolder, name))) {
    const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > 3_600_000) rmSync(file, { force: true });
  }
}

export async function discardUpload({ body }: Visit): Promise<void> {
  if (body.upload) await rm(body.upload.path, { force: true });
}
