// The methods of String that take a regular expression. Each takes the string first.
import { typeError } from "./faults";
import { bits } from "./intrinsics";
import type { BuiltinRegExp } from "./regexp";
import { groupText, hasNames, matchOf, type Match } from "./regexp-match";
import { Matcher } from "./regexp-matcher";
import { byteAt, copyRange } from "./text";
import { lengthAt } from "./utf8";

function forEachMatch(text: string, pattern: BuiltinRegExp, from: number, visit: (slots: number[]) => void): void {
  const matcher = new Matcher(pattern.$program, text);
  const { slots } = matcher;
  while (matcher.find(from, pattern.sticky)) {
    from = slots[1] > slots[0] ? slots[1] : slots[1] + lengthAt(text, slots[1]);
    visit(slots);
  }
}

function requireGlobal(pattern: BuiltinRegExp, method: string): void {
  if (!pattern.global) typeError(`String.prototype.${method} called with a non-global RegExp argument`);
}

export function search(self: string, pattern: BuiltinRegExp): number {
  const matcher = new Matcher(pattern.$program, self);
  return matcher.find(0, pattern.sticky) ? matcher.slots[0] : -1;
}

export function matchEvery(self: string, pattern: BuiltinRegExp): string[] | null {
  const found: string[] = [];
  pattern.lastIndex = 0;
  forEachMatch(self, pattern, 0, (slots) => found.push(copyRange(self, slots[0], slots[1])));
  return found.length > 0 ? found : null;
}

export function match(self: string, pattern: BuiltinRegExp): Match | null {
  return pattern.global ? bits<Match | null>(matchEvery(self, pattern)) : pattern.exec(self);
}

export function matchAll(self: string, pattern: BuiltinRegExp): Match[] {
  requireGlobal(pattern, "matchAll");
  const found: Match[] = [];
  const { names } = pattern.$program;
  forEachMatch(self, pattern, Math.max(0, pattern.lastIndex), (slots) => found.push(matchOf(self, slots, names)));
  return found;
}

export function split(self: string, pattern: string | BuiltinRegExp, limit = -1): (string | undefined)[] {
  if (typeof pattern === "string") return bits<Match>(self.split(pattern, limit));
  const matcher = new Matcher(pattern.$program, self);
  const { slots } = matcher;
  const parts: (string | undefined)[] = [];
  if (self === "" && matcher.find(0, true)) return parts;
  let start = 0;
  for (let from = 0; from < self.length && matcher.find(from, false) && slots[0] < self.length;) {
    if (slots[1] === start) {
      from += lengthAt(self, from);
      continue;
    }
    parts.push(copyRange(self, start, slots[0]));
    for (let group = 1; group < pattern.$program.names.length; group++) parts.push(groupText(self, slots, group));
    from = start = slots[1];
  }
  parts.push(copyRange(self, start, self.length));
  return limit < 0 ? parts : parts.slice(0, limit);
}

/** For a pattern whose groups always take part. */
export function splitWhole(self: string, pattern: BuiltinRegExp, limit = -1): string[] {
  return bits<string[]>(split(self, pattern, limit));
}

function digitAt(text: string, index: number): number {
  const digit = index < text.length ? byteAt(text, index) - 48 : -1;
  return digit <= 9 ? digit : -1;
}

/** `$1`, `$<name>`, `$&`, `` $` ``, `$'` and `$$` in a replacement stand for parts of the text. */
function expand(template: string, text: string, slots: number[], names: string[]): string {
  let result = "";
  let start = 0;
  for (let dollar = template.indexOf("$"); dollar >= 0; dollar = template.indexOf("$", start)) {
    result += template.slice(start, dollar);
    start = dollar + 2;
    const next = template.charAt(dollar + 1);
    const nameEnd = next === "<" && hasNames(names) ? template.indexOf(">", start) : -1;
    let group = digitAt(template, dollar + 1);
    if (group >= 0 && digitAt(template, start) >= 0 && group * 10 + digitAt(template, start) < names.length)
      group = group * 10 + digitAt(template, start++);

    if (group > 0 && group < names.length) result += groupText(text, slots, group) ?? "";
    else if (nameEnd >= 0) {
      const named = nameEnd > start ? names.indexOf(template.slice(start, nameEnd)) : -1;
      if (named > 0) result += groupText(text, slots, named) ?? "";
      start = nameEnd + 1;
    } else if (next === "&") result += copyRange(text, slots[0], slots[1]);
    else if (next === "`") result += copyRange(text, 0, slots[0]);
    else if (next === "'") result += copyRange(text, slots[1], text.length);
    else {
      result += "$";
      if (next !== "$") start = dollar + 1;
    }
  }
  return start === 0 ? template : result + template.slice(start);
}

function replaceMatches(text: string, pattern: BuiltinRegExp, replacementAt: (slots: number[]) => string): string {
  const pieces: string[] = [];
  let start = 0;
  const take = (slots: number[]): void => {
    const before = copyRange(text, start, slots[0]);
    start = slots[1];
    pieces.push(before, replacementAt(slots));
  };
  if (pattern.global) {
    pattern.lastIndex = 0;
    forEachMatch(text, pattern, 0, take);
  } else {
    const slots = pattern.$next(text);
    if (slots) take(slots);
  }
  return pieces.length === 0 ? text : pieces.join("") + copyRange(text, start, text.length);
}

export function replace(self: string, pattern: string | BuiltinRegExp, template: string, isAll: boolean): string {
  if (typeof pattern === "string") return isAll ? self.replaceAll(pattern, template) : self.replace(pattern, template);
  if (isAll) requireGlobal(pattern, "replaceAll");
  return replaceMatches(self, pattern, (slots) => expand(template, self, slots, pattern.$program.names));
}

export function replaceBy(
  self: string,
  pattern: string | BuiltinRegExp,
  replacer: (match: Match) => string,
  isAll: boolean,
): string {
  if (typeof pattern === "string") {
    const replacement = (found: string, at: number): string => replacer(matchOf(self, [at, at + found.length], [""]));
    return isAll ? self.replaceAll(pattern, replacement) : self.replace(pattern, replacement);
  }
  if (isAll) requireGlobal(pattern, "replaceAll");
  return replaceMatches(self, pattern, (slots) => replacer(matchOf(self, slots, pattern.$program.names)));
}
