import { strcopy } from "./natives";
import { append, bytesOf, newText } from "./text";

type Replacement = string | ((match: string, position: number, whole: string) => string);

/** As in JavaScript, `$$`, `$&`, `` $` `` and `$'` in a replacement stand for parts of the text. */
function expand(replacement: Replacement, whole: string, match: string, position: number): string {
  if (typeof replacement !== "string") return replacement(match, position, whole);
  let result = "";
  let start = 0;
  for (let dollar = replacement.indexOf("$"); dollar >= 0; dollar = replacement.indexOf("$", start)) {
    const next = replacement.charAt(dollar + 1);
    result += replacement.slice(start, dollar);
    start = dollar + 2;
    if (next === "&") result += match;
    else if (next === "`") result += whole.slice(0, position);
    else if (next === "'") result += whole.slice(position + match.length);
    else result += next === "$" ? "$" : `$${next}`;
  }
  return start === 0 ? replacement : result + replacement.slice(start);
}

export function replace(self: string, part: string, replacement: Replacement): string {
  const position = self.indexOf(part);
  if (position < 0) return self;
  return self.slice(0, position) + expand(replacement, self, part, position) + self.slice(position + part.length);
}

/** Measures first, so that a text with many matches needs no room but for the result. */
function replaceAllLiterally(self: string, part: string, first: number, replacement: string): string {
  let length = self.length;
  for (let found = first; found >= 0; found = self.indexOf(part, found + part.length)) {
    length += replacement.length - part.length;
  }
  const text = newText(length);
  let end = bytesOf(text);
  let start = 0;
  for (let found = first; found >= 0; found = self.indexOf(part, start)) {
    end = append(end + strcopy(end, found - start + 1, bytesOf(self) + start), replacement);
    start = found + part.length;
  }
  strcopy(end, self.length - start + 1, bytesOf(self) + start);
  return text;
}

export function replaceAll(self: string, part: string, replacement: Replacement): string {
  let position = self.indexOf(part);
  if (position < 0) return self;
  if (typeof replacement === "string" && part.length > 0 && !replacement.includes("$")) {
    return replaceAllLiterally(self, part, position, replacement);
  }
  const pieces: string[] = [];
  let start = 0;
  while (position >= 0) {
    pieces.push(self.slice(start, position), expand(replacement, self, part, position));
    start = position + part.length;
    const next = part.length === 0 ? start + 1 : start;
    position = next > self.length ? -1 : self.indexOf(part, next);
  }
  pieces.push(self.slice(start));
  return pieces.join("");
}
