import type { Native, NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { compareBytes, findBytes, isSpace } from "./c-library.ts";

const QUOTE = 34;

function characterBytes(lead: number): number {
  if (!(lead & 0x80)) return 1;
  if (!(lead & 0x20)) return 2;
  return lead & 0x10 ? 4 : 3;
}

function characterTest(pattern: RegExp): Native {
  return (call) => pattern.test(String.fromCharCode(call.int(1) & 0xff));
}

function skipWhile(text: Buffer, from: number, test: (byte: number) => boolean): number {
  while (from < text.length && test(text[from])) from++;
  return from;
}

function breakString(call: NativeCall): number {
  const text = Buffer.from(call.bytes(1));
  const first = skipWhile(text, 0, isSpace);
  const quoted = text[first] === QUOTE;
  const start = quoted ? first + 1 : first;
  const end = skipWhile(text, start, (byte) => (quoted ? byte !== QUOTE : !isSpace(byte)));
  call.setString(2, call.int(3), text.subarray(start, end), "byte");
  const next = skipWhile(text, quoted ? end + 1 : end, isSpace);
  return next >= text.length ? -1 : next;
}

interface Replacement {
  search: Buffer;
  replace: Buffer;
  matchCase: boolean;
}

/** Replaces the first match in the string at `address`, and gives the offset after it, or -1. */
function replaceFirst(call: NativeCall, address: number, size: number, change: Replacement): number {
  const text = call.memory.readBytes(address);
  const at = findBytes(text, change.search, change.matchCase);
  if (at < 0 || (size === 1 && (change.replace.length > 0 || text.length !== change.search.length))) return -1;

  const head = Buffer.concat([text.subarray(0, at), change.replace]);
  const tail = text.subarray(at + change.search.length);
  // What does not fit is dropped from the start of the tail, not from its end.
  const grows = change.replace.length > change.search.length && text.length < size >>> 0;
  const excess = grows ? Math.max(0, head.length + tail.length - ((size >>> 0) - 1)) : 0;
  const result = Buffer.concat([head, tail.subarray(excess)]);
  return Math.min(head.length, call.memory.writeString(address, grows ? size : -1, result, "byte"));
}

function readReplacement(call: NativeCall, matchCase: boolean, searchLength = -1, replaceLength = -1): Replacement {
  const copy = (n: number, length: number): Buffer => Buffer.from(call.bytes(n).subarray(0, length >>> 0));
  const search = copy(3, searchLength);
  if (search.length === 0) throw new NativeError("Cannot replace searches of empty strings");
  return { search, replace: copy(4, replaceLength), matchCase };
}

export const stringNatives: NativeTable = {
  strlen: (call) => call.memory.stringLength(call.int(1)),
  strcmp: (call) => compareBytes(call.bytes(1), call.bytes(2), call.bool(3)),
  strncmp: (call) => compareBytes(call.bytes(1), call.bytes(2), call.bool(4), call.int(3) >>> 0),
  strcopy: (call) => call.setString(1, call.int(2), call.bytes(3, call.int(2) >>> 0), "byte"),
  StrContains: (call) =>
    call.bool(3)
      ? call.memory.findInString(call.int(1), call.bytes(2))
      : findBytes(call.bytes(1), call.bytes(2), false),
  BreakString: breakString,

  TrimString(call) {
    const text = call.bytes(1);
    const end = text.findLastIndex((byte) => !isSpace(byte)) + 1;
    return call.setString(1, -1, text.subarray(skipWhile(text, 0, isSpace), end));
  },
  StripQuotes(call) {
    const text = call.bytes(1);
    if (text[0] !== QUOTE || text.at(-1) !== QUOTE) return false;
    call.setString(1, -1, text.subarray(1, -1));
    return true;
  },
  SplitString(call) {
    const text = call.bytes(1);
    const separator = call.bytes(2);
    const at = text.indexOf(separator);
    if (at < 0) return -1;
    call.setString(3, Math.min(call.int(4) >>> 0, at + 1), text);
    return at + separator.length;
  },
  ReplaceString(call) {
    const change = readReplacement(call, call.bool(5, true));
    for (let count = 0, offset = 0; ; count++) {
      const next = replaceFirst(call, call.int(1) + offset, call.int(2) - offset, change);
      if (next < 0) return count;
      offset += next;
    }
  },
  ReplaceStringEx(call) {
    const change = readReplacement(call, call.bool(7, true), call.int(5), call.int(6));
    return replaceFirst(call, call.int(1), call.int(2), change);
  },

  GetCharBytes: (call) => characterBytes(call.bytes(1)[0] ?? 0),
  IsCharMB: (call) => (call.int(1) & 0x80 ? characterBytes(call.int(1)) : 0),
  IsCharAlpha: characterTest(/[A-Za-z]/),
  IsCharNumeric: characterTest(/[0-9]/),
  IsCharSpace: characterTest(/[ \t-\r]/),
  IsCharUpper: characterTest(/[A-Z]/),
  IsCharLower: characterTest(/[a-z]/),
};
