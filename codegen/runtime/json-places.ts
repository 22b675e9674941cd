import { Byte, hexDigit, isDigit, rootOf, skipSpace } from "./json-syntax";
import { storeByte } from "./intrinsics";
import { byteAt, bytesOf, append, closeBuffer, copyRange, newText } from "./text";

// Finds its way in a JSON text that has been checked. A value is known by the place of its first byte, so nothing is
// made of the parts that the program does not read. -1 is no place.

export function kindAt(text: string, at: number): number {
  const byte = byteAt(text, at);
  return isDigit(byte) || byte === Byte.Minus ? Byte.Zero : byte;
}

function endOfText(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const byte = byteAt(text, at);
    if (byte === Byte.Quote) return at + 1;
    if (byte === Byte.Backslash) at++;
  }
}

export function endOf(text: string, start: number): number {
  let depth = 0;
  for (let at = start; ;) {
    const byte = byteAt(text, at);
    const isClosing = (byte | 32) === Byte.CloseObject;
    if (depth === 0 && (isClosing || byte === Byte.Comma || byte <= 32)) return at;
    if (isClosing) depth--;
    else if ((byte | 32) === Byte.OpenObject) depth++;
    at = byte === Byte.Quote ? endOfText(text, at) : at + 1;
  }
}

/** The first element of an array, or the first key of an object. */
export function firstIn(text: string, container: number): number {
  const at = skipSpace(text, container + 1);
  return (byteAt(text, at) | 32) === Byte.CloseObject ? -1 : at;
}

/** The element or the key that follows a value. */
export function nextAfter(text: string, value: number): number {
  const at = skipSpace(text, endOf(text, value));
  return byteAt(text, at) === Byte.Comma ? skipSpace(text, at + 1) : -1;
}

export function valueOfKey(text: string, key: number): number {
  return skipSpace(text, skipSpace(text, endOfText(text, key)) + 1);
}

function codeUnitAt(text: string, escape: number): number {
  if (byteAt(text, escape) !== Byte.Backslash || byteAt(text, escape + 1) !== Byte.U) return -1;
  let code = 0;
  for (let at = escape + 2; at < escape + 6; at++) code = code * 16 + hexDigit(byteAt(text, at));
  return code;
}

/** No escape is shorter than what it stands for. NUL and half a pair cannot be in a string, and become U+FFFD. */
function unescaped(text: string, start: number, end: number): string {
  const result = newText(end - start);
  let length = 0;
  for (let at = start; at < end;) {
    if (byteAt(text, at) !== Byte.Backslash) {
      storeByte(bytesOf(result) + length++, byteAt(text, at++));
      continue;
    }
    let code = codeUnitAt(text, at);
    if (code < 0) {
      code = byteAt('"\\/\b\f\n\r\t', '"\\/bfnrt'.indexOf(text[at + 1]));
      at += 2;
    } else {
      at += 6;
      if (code >> 10 === 0x36 && codeUnitAt(text, at) >> 10 === 0x37) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (codeUnitAt(text, at) & 0x3ff);
        at += 6;
      }
    }
    const character = String.fromCodePoint(code === 0 || code >> 11 === 0x1b ? 0xfffd : code);
    length = append(bytesOf(result) + length, character) - bytesOf(result);
  }
  storeByte(bytesOf(result) + length, 0);
  return closeBuffer(result);
}

export function textAt(text: string, start: number): string {
  const end = endOfText(text, start) - 1;
  for (let at = start + 1; at < end; at++)
    if (byteAt(text, at) === Byte.Backslash) return unescaped(text, start + 1, end);
  return copyRange(text, start + 1, end);
}

/** The places of an object's values for these keys. Of two with one key, the last counts. */
export function fieldsAt(text: string, object: number, names: string[]): number[] {
  const places = new Array<number>(names.length).fill(-1);
  for (let key = firstIn(text, object); key >= 0; key = nextAfter(text, valueOfKey(text, key))) {
    const index = names.indexOf(textAt(text, key));
    if (index >= 0) places[index] = valueOfKey(text, key);
  }
  return places;
}

export function elementsAt(text: string, list: number): number[] {
  const places: number[] = [];
  for (let at = firstIn(text, list); at >= 0; at = nextAfter(text, at)) places.push(at);
  return places;
}

export function stepOf(key: string): string {
  let isPlain = key !== "" && !isDigit(byteAt(key, 0));
  for (let index = 0; index < key.length; index++) {
    const byte = byteAt(key, index);
    isPlain &&= isDigit(byte) || byte === 95 || ((byte | 32) >= 97 && (byte | 32) <= 122);
  }
  return isPlain ? `.${key}` : `["${key}"]`;
}

/** The way from the outermost value to the one at `target`, such as `$.players[2].name`. */
export function pathTo(text: string, target: number): string {
  let path = "$";
  for (let at = rootOf(text); at !== target;) {
    const isList = byteAt(text, at) === Byte.OpenList;
    let index = 0;
    let part = firstIn(text, at);
    for (; ; index++) {
      at = isList ? part : valueOfKey(text, part);
      if (target < endOf(text, at)) break;
      part = nextAfter(text, at);
    }
    path += isList ? `[${index}]` : stepOf(textAt(text, part));
  }
  return path;
}
