import { type File, OpenFile, SEEK_SET } from "typepawn/sourcemod";
import { encodeUtf8, fromWindows1252, isUtf8 } from "./encodings";
import { deleteFile, fileExists, makeFoldersFor, moveFile } from "./paths";

/** A file could not be read, understood or written. The message names the file and the cause. */
export class FileError extends Error {}

const LARGEST_FILE_KILOBYTES = 512;
const CHUNK = 1024;
const BYTE_ORDER_MARK = "\ufeff";

function readBytes(file: File, path: string): string {
  const content = { value: "" };
  // It stops at a NUL. The buffer is never of size 1, which SourceMod mishandles.
  file.ReadString(content, file.Size() + 2);
  const text = content.value;
  if (text.length !== file.Size()) throw new FileError(`${path}: this is not a text file`);
  return isUtf8(text) ? text : fromWindows1252(text);
}

function readUtf16(file: File, path: string, bigEndian: boolean): string {
  const chunks: string[] = [];
  const units: number[] = [];
  let high = 0;
  for (let count = file.Read(units, CHUNK, 2); count > 0; count = file.Read(units, CHUNK, 2)) {
    const characters: string[] = [];
    for (let i = 0; i < count; i++) {
      const unit = (bigEndian ? ((units[i] >> 8) & 0xff) | (units[i] << 8) : units[i]) & 0xffff;
      if (unit === 0) throw new FileError(`${path}: this is not a text file`);
      if ((unit & 0xfc00) === 0xd800) high = unit & 0x3ff;
      else characters.push(encodeUtf8((unit & 0xfc00) === 0xdc00 ? 0x10000 + (high << 10) + (unit & 0x3ff) : unit));
    }
    chunks.push(characters.join(""));
  }
  return chunks.join("");
}

function decode(file: File, path: string): string {
  const start: number[] = [];
  const count = file.Read(start, 2, 1);
  file.Seek(0, SEEK_SET);
  if (count === 2) {
    const first = start[0] & 0xff;
    const second = start[1] & 0xff;
    if ((first === 0xff && second === 0xfe) || second === 0) return readUtf16(file, path, false);
    if ((first === 0xfe && second === 0xff) || first === 0) return readUtf16(file, path, true);
  }
  return readBytes(file, path);
}

/**
 * A file's text, as UTF-8 with "\n" line ends, whether it was saved as UTF-8, UTF-16 or Windows-1252.
 * Undefined if there is no such file; any other failure is a `FileError`.
 */
export function readText(path: string): string | undefined {
  if (!fileExists(path)) return undefined;
  using file = OpenFile(path, "rb");
  if (file === null) throw new FileError(`${path}: cannot be opened; check its permissions`);
  if (file.Size() > LARGEST_FILE_KILOBYTES * 1024) {
    throw new FileError(`${path}: larger than the limit of ${LARGEST_FILE_KILOBYTES} KB`);
  }
  const text = decode(file, path).replaceAll("\r\n", "\n").replaceAll("\r", "\n");
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text;
}

/** A list file's entries: its lines, trimmed, without blank ones and `//` comments. Empty if there is no such file. */
export function readList(path: string): string[] {
  const entries: string[] = [];
  for (const line of (readText(path) ?? "").split("\n")) {
    // A comment starts a line or follows a space, so that a URL is not one.
    const comment = ` ${line.replaceAll("\t", " ")}`.indexOf(" //");
    const entry = (comment < 0 ? line : line.slice(0, comment)).trim();
    if (entry !== "") entries.push(entry);
  }
  return entries;
}

/** The piece of a text with this number, or undefined after the last. */
type Pieces = (index: number) => string | undefined;

function write(path: string, mode: string, pieces: Pieces): boolean {
  makeFoldersFor(path);
  using file = OpenFile(path, mode);
  if (file === null) return false;
  for (let index = 0; ; index++) {
    const piece = pieces(index);
    if (piece === undefined) return file.Flush();
    if (!file.WriteString(piece, false)) return false;
  }
}

function whole(text: string): Pieces {
  return (index) => (index === 0 ? text : undefined);
}

function cannotWrite(path: string): FileError {
  return new FileError(`${path}: cannot be written; check the folder's permissions and the free space`);
}

/** As `writeText`, for a text that need not fit in the heap. */
export function writePieces(path: string, pieces: Pieces): void {
  const draft = `${path}.new`;
  if (write(draft, "wb", pieces) && moveFile(draft, path)) return;
  deleteFile(draft);
  throw cannotWrite(path);
}

/** Replaces a file, and creates its folders. If that fails, the old file is left whole. */
export function writeText(path: string, text: string): void {
  writePieces(path, whole(text));
}

export function appendText(path: string, text: string): void {
  if (!write(path, "ab", whole(text))) throw cannotWrite(path);
}
