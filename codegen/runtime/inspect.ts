import { hasTags } from "./array-layout";
import { showFloat } from "./console";
import { showDouble } from "./double-text";
import type { BuiltinError } from "./error";
import { typeError } from "./faults";
import { arrange, inColumns, lineWidth, quoted, widthOf } from "./inspect-layout";
import { bits, ifDoubles, inspected, isTagged } from "./intrinsics";
import { detailsOf, hasNames, type Match, type MatchDetails } from "./regexp-match";
import { isArray, isDouble, isFloat, unboxFloat } from "./values";

// The console's view of arrays, maps, sets and objects, as Node gives it.

const mostItems = 100;
/** An object that ends in more levels than this, its own included, is never put on one line. */
const deepestOnOneLine = 3;

/** The objects that are being shown, outermost first, and the entries that each has so far. */
let path: unknown[] = [];
let entries: string[][] = [];
/** Those that were met inside themselves. */
let circular: unknown[] = [];
let deepest = 0;
/** How deep the last object was that had contents to show. */
let lastLevel = 0;
let levelsBefore: number[] = [];

export function depthOf(limit: number | null | undefined): number {
  return limit === null ? 1 << 30 : (limit ?? 2);
}

export function start(depth: number): void {
  path = [];
  entries = [];
  circular = [];
  levelsBefore = [];
  deepest = depth;
}

/** One level too deep is still entered, to learn whether it is empty. */
export function enter(object: unknown): boolean {
  if (path.length > deepest + 1 || path.includes(object)) return false;
  path.push(object);
  entries.push([]);
  levelsBefore.push(lastLevel);
  lastLevel = path.length;
  return true;
}

export function skipped(object: unknown): string {
  if (path.length > deepest + 1) return "";
  if (!circular.includes(object)) circular.push(object);
  return `[Circular *${circular.indexOf(object) + 1}]`;
}

export function add(entry: string): void {
  entries[entries.length - 1].push(entry);
}

function leave(name: string, open: string, close: string, rows?: string[]): string {
  const object = path.pop();
  const own = entries.pop()!;
  const before = levelsBefore.pop()!;
  if (own.length === 0 || path.length > deepest) lastLevel = before;
  if (own.length === 0) return open + close;
  if (path.length > deepest) return `[${name}]`;
  const number = circular.indexOf(object) + 1;
  const head = number > 0 ? `<ref *${number}> ${open}` : open;
  const mayBeOneLine = (rows ?? own).length === own.length && lastLevel - path.length <= deepestOnOneLine;
  return arrange(head, rows ?? own, close, path.length * 2, mayBeOneLine, number > 0 ? 1 : 0);
}

export function addField(name: string, value: string): void {
  let isPlain = name !== "";
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    isPlain &&= code === 95 || ((code | 32) >= 97 && (code | 32) <= 122) || (index > 0 && code >= 48 && code <= 57);
  }
  add(`${isPlain ? name : quoted(name)}: ${value}`);
}

export function leaveObject(name: string): string {
  return leave(name || "Object", name === "" ? "{" : `${name} {`, "}");
}

function addRest(count: number): void {
  if (count > mostItems) add(`... ${count - mostItems} more item${count > mostItems + 1 ? "s" : ""}`);
}

export function leaveArray(count: number, areNumbers: boolean): string {
  addRest(count);
  const rows = inColumns(entries[entries.length - 1], Math.min(count, mostItems), areNumbers, path.length * 2 - 2);
  return leave("Array", "[", "]", rows);
}

function addDetails(match: Match, { index, input, names }: MatchDetails): void {
  add(`index: ${index}`);
  add(`input: ${stringText(input)}`);
  let groups = "undefined";
  if (hasNames(names) && enter(names)) {
    names.forEach((name, group) => name === "" || addField(name, inspected(match[group])));
    groups = leaveObject("[Object: null prototype]");
  }
  add(`groups: ${groups}`);
}

export function arrayText<T>(list: readonly T[]): string {
  if (!enter(bits<unknown>(list))) return skipped(bits<unknown>(list));
  let areNumbers = true;
  for (let index = 0; index < list.length && index <= mostItems; index++) {
    const item = list[index];
    if (typeof item !== "number") areNumbers = false;
    if (index < mostItems) add(inspected(item));
  }
  const details = isTagged<T>() && !areNumbers ? detailsOf(bits<unknown>(list)) : undefined;
  if (details) addDetails(bits<Match>(list), details);
  return leaveArray(list.length + (details ? 3 : 0), areNumbers);
}

export function setText<T>(set: ReadonlySet<T>): string {
  if (!enter(bits<unknown>(set))) return skipped(bits<unknown>(set));
  let count = 0;
  for (const item of set) if (count++ < mostItems) add(inspected(item));
  addRest(count);
  return leave("Set", `Set(${count}) {`, "}");
}

export function mapText<K, V>(map: ReadonlyMap<K, V>): string {
  if (!enter(bits<unknown>(map))) return skipped(bits<unknown>(map));
  let count = 0;
  for (const [key, value] of map) if (count++ < mostItems) add(`${inspected(key)} => ${inspected(value)}`);
  addRest(count);
  return leave("Map", `Map(${count}) {`, "}");
}

/** A long text is broken after each of its line ends. */
export function stringText(text: string): string {
  const indent = path.length * 2;
  if (widthOf(text) <= Math.max(16, lineWidth - indent - 4)) return quoted(text);
  const lines: string[] = [];
  for (let from = 0; from < text.length;) {
    const end = text.indexOf("\n", from) + 1 || text.length;
    lines.push(quoted(text.slice(from, end)));
    from = end;
  }
  return lines.join(` +\n${" ".repeat(indent + 2)}`);
}

export function errorText(error: BuiltinError): string {
  return `[${error.toString()}]`;
}

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

export function primitiveText(value: unknown): string {
  if (typeof value === "string") return stringText(value);
  if (isDouble(value)) return ifDoubles(showDouble(bits<double>(value)), "");
  return isFloat(value) ? showFloat(unboxFloat(value)) : `${value}`;
}

/** An empty array can be read as having any layout. */
export function isList(value: unknown): boolean {
  if (!isArray(value)) return false;
  if (!hasTags(value)) typeError("An array of numbers or booleans cannot be shown once its type is unknown");
  return true;
}
