import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { attempt } from "./paths.ts";

/** A C stream, without the buffering. */
export class OpenFile {
  position = 0;
  /** Set by a read that ran into the end, not by reaching it. */
  atEnd = false;
  failed = false;

  private constructor(
    private readonly descriptor: number,
    private readonly appends: boolean,
  ) {}

  static open(path: string, mode: string): OpenFile | undefined {
    if (!/^[rwa]/.test(mode)) return undefined;
    const exclusive = mode[0] !== "r" && mode.includes("x") ? "x" : "";
    const flags = mode[0] + exclusive + (mode.includes("+") ? "+" : "");
    const file = new OpenFile(openSync(path, flags), mode[0] === "a");
    if (flags === "a") file.position = file.size;
    return file;
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  /** Reads up to `most` bytes, or through the first `stop` byte. */
  read(most: number, stop?: number): Buffer {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(most, this.size - this.position + 1)));
    const count = attempt(() => readSync(this.descriptor, buffer, 0, buffer.length, this.position));
    const stopAt = stop === undefined ? -1 : buffer.subarray(0, count ?? 0).indexOf(stop);
    const length = stopAt < 0 ? (count ?? 0) : stopAt + 1;
    if (count === undefined) this.failed = true;
    else if (stopAt < 0 && length < most) this.atEnd = true;
    this.position += length;
    return buffer.subarray(0, length);
  }

  write(bytes: Uint8Array): boolean {
    if (this.appends) this.position = this.size;
    const count = attempt(() => writeSync(this.descriptor, bytes, 0, bytes.length, this.position));
    if (count === undefined) this.failed = true;
    this.position += count ?? 0;
    return count === bytes.length;
  }

  /** `origin` is `SEEK_SET`, `SEEK_CUR` or `SEEK_END`. */
  seek(offset: number, origin: number): boolean {
    const target = [0, this.position, this.size][origin] + offset;
    if (!(target >= 0)) return false;
    this.position = target;
    this.atEnd = false;
    return true;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
