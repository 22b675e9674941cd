import { loadByte, storeByte, type Bytes } from "./intrinsics";
import { scratchBytes, scratchSize } from "./layout";
import { FormatEx, FrameIterator, strcmp, StrContains, strcopy } from "./natives";
import { bytesOf, textAt } from "./text";

// What SourceMod tells of the real stack. Only a plugin's own frames have a path, and the last in a row is an entry.

const path = scratchBytes;
const other = scratchBytes + scratchSize;

/**
 * How many of this plugin's entry points are on the stack. They all share a file name.
 * @outline
 */
export function countEntries(): number {
  const frames = new FrameIterator();
  let count = 0;
  let isOurs = false;
  do {
    frames.GetFilePath(path, scratchSize);
    if (loadByte(path) === 0) {
      if (isOurs) count++;
      isOurs = false;
    } else {
      if (count === 0) strcopy(other, scratchSize, path);
      isOurs = count === 0 || strcmp(other, path, true) === 0;
    }
  } while (frames.Next());
  frames.close();
  return isOurs ? count + 1 : count;
}

function isAuthors(): boolean {
  return StrContains(path, bytesOf("codegen/runtime/"), true) !== 0 && strcmp(path, bytesOf("generated"), true) !== 0;
}

/**
 * Writes the places that the caller's caller was reached by, as many as fit whole, without the entry.
 * @outline
 */
export function describeStack(buffer: Bytes, size: number): void {
  const ownFrames = 2;
  const frames = new FrameIterator();
  let seen = 0;
  let length = 0;
  let beforeLast = 0;
  do {
    frames.GetFilePath(path, scratchSize);
    if (loadByte(path) === 0) {
      if (seen === 0) continue;
      if (beforeLast > 0) length = beforeLast;
      break;
    }
    if (++seen > ownFrames && isAuthors()) {
      frames.GetFunctionName(other, scratchSize);
      const format = length === 0 ? "%s:%d in %s" : ", from %s:%d in %s";
      const added = FormatEx(
        buffer + length,
        size - length,
        bytesOf(format),
        textAt(path),
        frames.LineNumber,
        textAt(other),
      );
      if (length > 0 && length + added === size - 1) break;
      beforeLast = length;
      length += added;
    }
  } while (length < size - 1 && frames.Next());
  frames.close();
  storeByte(buffer + length, 0);
}
