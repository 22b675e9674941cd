import { pushOne } from "./array-store";
import { keyOfText } from "./dictionary";
import { isArray } from "./values";
import { bits } from "./intrinsics";
import { endOf, firstIn, kindAt, nextAfter, pathTo, stepOf, textAt, valueOfKey } from "./json-places";
import { Byte, check } from "./json-syntax";
import { Table } from "./table";
import { byteAt, copyRange } from "./text";

// JSON.parse. The compiler writes a reader for each type, from these parts.

const longestExcerpt = 40;

/** A type of its own, so that the code here need not serve the program's other dictionaries. */
interface Parsed {
  [key: string]: unknown;
}

function describeValue(text: string, at: number): string {
  const kind = kindAt(text, at);
  if (kind === Byte.OpenObject) return "an object";
  if (kind === Byte.OpenList) return "an array";
  const end = endOf(text, at);
  let cut = Math.min(end, at + longestExcerpt);
  while (cut < end && (byteAt(text, cut) & 0xc0) === 0x80) cut--;
  return cut < end ? `${copyRange(text, at, cut)}…` : copyRange(text, at, end);
}

/** @outline */
export function mismatch(text: string, at: number, expected: string): never {
  throw new TypeError(`JSON at ${pathTo(text, at)}: expected ${expected}, found ${describeValue(text, at)}`);
}

/** @outline */
export function missing(text: string, object: number, key: string, expected: string): never {
  throw new TypeError(`JSON at ${pathTo(text, object)}${stepOf(key)}: expected ${expected}, found nothing`);
}

export function numberAt(text: string, at: number): double {
  return Number(copyRange(text, at, endOf(text, at)));
}

export function integerAt(text: string, at: number): number {
  const value = numberAt(text, at);
  if (!Number.isInteger(value) || value > 2147483647 || value < -2147483648) mismatch(text, at, "a 32-bit integer");
  return Math.trunc(value);
}

/** A value that is read as `unknown`. Its objects are dictionaries, and its arrays have tags. */
export function anyAt(text: string, at: number): unknown {
  switch (kindAt(text, at)) {
    case Byte.OpenObject: {
      const object: Parsed = {};
      for (let key = firstIn(text, at); key >= 0; key = nextAfter(text, valueOfKey(text, key)))
        object[textAt(text, key)] = anyAt(text, valueOfKey(text, key));
      return object;
    }
    case Byte.OpenList: {
      const items: unknown[] = [];
      for (let item = firstIn(text, at); item >= 0; item = nextAfter(text, item)) pushOne(items, anyAt(text, item));
      return items;
    }
    case Byte.Quote:
      return textAt(text, at);
    case Byte.Zero:
      return numberAt(text, at);
    case Byte.Null:
      return null;
    default:
      return kindAt(text, at) === Byte.True;
  }
}

/** An object's keys in their order, with the values of those that its type does not name. */
export function keysAt(text: string, object: number, fields: string[]): Table {
  const table = new Table();
  for (let key = firstIn(text, object); key >= 0; key = nextAfter(text, valueOfKey(text, key))) {
    const name = textAt(text, key);
    table.put(keyOfText(name), fields.includes(name) ? undefined : anyAt(text, valueOfKey(text, key)));
  }
  return table;
}

type Reviver = (key: string, value: unknown) => unknown;

function revived(key: string, value: unknown, reviver: Reviver): unknown {
  if (isArray(value)) {
    const items = bits<unknown[]>(value);
    for (let index = 0; index < items.length; index++) items[index] = revived(`${index}`, items[index], reviver);
  } else if (typeof value === "object" && value !== null) {
    const object = bits<Parsed>(value);
    for (const name of Object.keys(object)) {
      object[name] = revived(name, object[name], reviver);
      if (object[name] === undefined) delete object[name];
    }
  }
  return reviver(key, value);
}

export function parseReviving(text: string, reviver: Reviver): unknown {
  return revived("", anyAt(text, check(text)), reviver);
}
