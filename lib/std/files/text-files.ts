import { type File, FileSize, OpenFile, SEEK_SET } from "typepawn/sourcemod";
import { encodeUtf8, fromWindows1252, isUtf8 } from "./encodings";
import { deleteFile, fileExists, makeFoldersFor, moveFile } from "./paths";

/** A file could not be read, understood or written. The message names the file and the cause. */
export class FileError extends Error {}

const LARGEST_FILE_KILOBYTES = 512;
const LONGEST_LINE_KILOBYTES = 64;
const PIECE_BYTES = 4096;
const CHUNK = 1024;
const BYTE_ORDER_MARK = "\ufeff";

/** Gives the next part of a file as UTF-8, or undefined at its end. */
export type NextPiece = () => string | undefined;

function notText(path: string): FileError {
  return new FileError(`${path}: this is not a text file`);
}

/** The buffer is never of size 1, which SourceMod mishandles. */
function readBytes(file: File, path: string, most: number): string {
  const content = { value: "" };
  const start = file.Position;
  file.ReadString(content, most + 1);
  const text = content.value;
  // It stops at a NUL, and drops that.
  if (text.length !== file.Position - start) throw notText(path);
  return text;
}

/** Up to `CHUNK` units at a time; empty at the end. */
function utf16Chunks(file: File, path: string, bigEndian: boolean): () => string {
  const units: number[] = [];
  let high = 0;
  return () => {
    const count = file.Read(units, CHUNK, 2);
    const characters: string[] = [];
    for (let i = 0; i < count; i++) {
      const unit = (bigEndian ? ((units[i] >> 8) & 0xff) | (units[i] << 8) : units[i]) & 0xffff;
      if (unit === 0) throw notText(path);
      if ((unit & 0xfc00) === 0xd800) high = unit & 0x3ff;
      else characters.push(encodeUtf8((unit & 0xfc00) === 0xdc00 ? 0x10000 + (high << 10) + (unit & 0x3ff) : unit));
    }
    return characters.join("");
  };
}

/** Undefined unless the file is UTF-16. */
function byteOrderOf(file: File): "little" | "big" | undefined {
  const start: number[] = [];
  const count = file.Read(start, 2, 1);
  file.Seek(0, SEEK_SET);
  if (count < 2) return undefined;
  const first = start[0] & 0xff;
  const second = start[1] & 0xff;
  if ((first === 0xff && second === 0xfe) || second === 0) return "little";
  return (first === 0xfe && second === 0xff) || first === 0 ? "big" : undefined;
}

/** Bytes come `size` at a time, and are still to be told apart as UTF-8 or Windows-1252. */
function chunksOf(file: File, path: string, size: number): () => string {
  const order = byteOrderOf(file);
  return order === undefined ? () => readBytes(file, path, size) : utf16Chunks(file, path, order === "big");
}

function cleaned(raw: string): string {
  const text = (isUtf8(raw) ? raw : fromWindows1252(raw)).replaceAll("\r\n", "\n").replaceAll("\r", "\n");
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text;
}

function openToRead(path: string): File {
  const file = OpenFile(path, "rb");
  if (file === null) throw new FileError(`${path}: cannot be opened; check its permissions`);
  return file;
}

/**
 * A file's text, as UTF-8 with "\n" line ends, whether it was saved as UTF-8, UTF-16 or Windows-1252.
 * Undefined if there is no such file; any other failure is a `FileError`.
 */
export function readText(path: string): string | undefined {
  if (!fileExists(path)) return undefined;
  using file = openToRead(path);
  const size = FileSize(path);
  if (size > LARGEST_FILE_KILOBYTES * 1024) {
    throw new FileError(`${path}: larger than the limit of ${LARGEST_FILE_KILOBYTES} KB`);
  }
  const next = chunksOf(file, path, Math.min(size + 1, PIECE_BYTES));
  const chunks: string[] = [];
  for (let chunk = next(); chunk !== ""; chunk = next()) chunks.push(chunk);
  return cleaned(chunks.join(""));
}

/** As `readText`, for a file of any size: `read` gets a few whole lines at a time. A missing file has none. */
export function readPieces(path: string, read: (next: NextPiece) => void, pieceBytes = PIECE_BYTES): void {
  if (!fileExists(path)) return read(() => undefined);
  using file = openToRead(path);
  const next = chunksOf(file, path, pieceBytes);
  let rest = "";
  read(() => {
    for (let chunk = next(); chunk !== ""; chunk = next()) {
      const text = rest + chunk;
      // A carriage return at the very end may be half of a line end.
      const end = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
      rest = text.slice(end);
      if (end > 0) return cleaned(text.slice(0, end));
      if (rest.length > LONGEST_LINE_KILOBYTES * 1024) {
        throw new FileError(`${path}: a line is longer than the limit of ${LONGEST_LINE_KILOBYTES} KB`);
      }
    }
    const last = rest;
    rest = "";
    return last === "" ? undefined : cleaned(last);
  });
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

/** A file's next text, written a part at a time. Until `finish`, the old file stands. */
export class FileDraft {
  private mode = "wb";

  constructor(private readonly path: string) {}

  append(text: string): void {
    if (!write(`${this.path}.new`, this.mode, whole(text))) this.giveUp();
    this.mode = "ab";
  }

  finish(): void {
    if (!moveFile(`${this.path}.new`, this.path)) this.giveUp();
  }

  private giveUp(): void {
    deleteFile(`${this.path}.new`);
    throw cannotWrite(this.path);
  }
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
