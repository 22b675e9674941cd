import { rangeError, typeError } from "./faults";
import { hashOf } from "./hash";
import { bits, erase } from "./intrinsics";
import { Table } from "./table";
import { byteAt } from "./text";
import { isArray, unboxInteger } from "./values";

// The keys that an object has at run time, in a table that it gets when it first needs one. A key is a string, or
// an integer if it spells a short one, so that `counts[client]` makes no text.

const longestInteger = 9;
const firstLongInteger = 1000000000;

/** JavaScript lists such keys first, in rising order. */
function isIndex(text: string): boolean {
  if (text.length === 0 || text.length > 10) return false;
  if (byteAt(text, 0) === 48) return text.length === 1;
  for (let index = 0; index < text.length; index++)
    if (byteAt(text, index) < 48 || byteAt(text, index) > 57) return false;
  return text.length < 10 || text <= "4294967294";
}

/** The element that a key names, or -1. */
export function indexOfText(text: string): number {
  if (text.length > longestInteger || !isIndex(text)) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) value = value * 10 + byteAt(text, index) - 48;
  return value;
}

export function keyOfText(text: string): unknown {
  const index = byteAt(text, 0) > 57 ? -1 : indexOfText(text);
  return index < 0 ? erase(text) : erase(index);
}

export function keyOfInteger(value: number): unknown {
  return value >= 0 && value < firstLongInteger ? erase(value) : erase(`${value}`);
}

export function textOfKey(key: unknown): string {
  return typeof key === "string" ? key : `${unboxInteger(key)}`;
}

/** @outline */
export function isNamed(key: unknown, name: string): boolean {
  return typeof key === "string" && key === name;
}

/** @outline */
export function lookUp(table: Table | undefined, key: unknown): unknown {
  return table?.find(key, hashOf(key))?.value;
}

export function contains(table: Table, key: unknown): boolean {
  return table.find(key, hashOf(key)) !== undefined;
}

export function put(table: Table, key: unknown, value: unknown): void {
  table.put(key, value);
}

export function remove(table: Table, key: unknown): void {
  table.remove(key);
}

/** The keys of fields, whose values stay in their slots. */
export function tableOfKeys(keys: string[]): Table {
  const table = new Table();
  for (const key of keys) table.put(keyOfText(key), undefined);
  return table;
}

export function keysAmong(keys: string[], wanted: string[]): string[] {
  return keys.filter((key) => wanted.includes(key));
}

function compareIndexes(left: string, right: string): number {
  return left.length - right.length || (left > right ? 1 : -1);
}

export function listKeys(table: Table): string[] {
  const indexes: string[] = [];
  const names: string[] = [];
  for (let entry = table.first; entry; entry = entry.next) {
    const text = textOfKey(entry.key);
    (isIndex(text) ? indexes : names).push(text);
  }
  return indexes.length === 0 ? names : indexes.sort(compareIndexes).concat(names);
}

/** How many keys a value has that is not an object of the program's own. */
function countOfOther(value: unknown): number {
  if (value === undefined || value === null) typeError("Cannot convert undefined or null to object");
  return isArray(value) || typeof value === "string" ? bits<string>(value).length : 0;
}

export function keysOfOther(value: unknown): string[] {
  return Array.from({ length: countOfOther(value) }, (_, index) => `${index}`);
}

export function otherHas(value: unknown, key: unknown): boolean {
  const count = countOfOther(value);
  return typeof key === "string" ? key === "length" && isArray(value) : unboxInteger(key) < count;
}

export function readOther(value: unknown, key: unknown): undefined {
  if (otherHas(value, key)) typeError("An array or a string must be narrowed to its type before it is read");
  return undefined;
}

/** @outline */
export function missingKey(key: unknown): never {
  if (typeof key !== "string") rangeError("The object has no key %d", unboxInteger(key));
  rangeError(`The object has no key "${key.replaceAll("%", "%%")}"`);
}
