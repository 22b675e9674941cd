// The PHP panel stores some text as HTML entities, once or twice over, and no column says which.

const entities = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
  ["'", "&#039;"],
]);
const characters = new Map([...entities].map(([character, entity]) => [entity, character]));

/** For log entries and reasons for lifting, which the panel shows as HTML. */
export function escapeHtml(text: string): string {
  // A typed `&#39;` must not come to look like the panel's twice-encoded apostrophe.
  return text.replace(/[&<>"']/g, (character) => entities.get(character)!).replaceAll("&amp;#", "&amp;&#35;");
}

function decode(text: string): string {
  return text.replace(/&(?:#(\d{1,3})|[a-z]{2,4});/g, (entity, code?: string) =>
    Number(code) > 0 ? String.fromCharCode(Number(code)) : (characters.get(entity) ?? entity),
  );
}

/** Undoes `escapeHtml`, and the panel's one or two encodings of the same columns. */
export function unescapeHtml(text: string): string {
  return /&amp;#\d/.test(text) ? decodeTwice(text) : decode(text);
}

/** For what visitors submit through the panel. */
export function decodeTwice(text: string): string {
  return decode(decode(text));
}

/** What the panel makes of every field of a form. */
export function encodeField(text: string): string {
  return text.replace(/[&<>"']|(?=\p{Cc})\p{ASCII}/gu, (character) => `&#${character.charCodeAt(0)};`);
}

/** As the panel stores what visitors submit. */
export function encodeTwice(text: string): string {
  return encodeField(text).replaceAll("&", "&amp;");
}

/** For columns that others write raw: decodes only a text that `encodeField` could have made. */
export function decodeField(text: string): string {
  if (!text.includes("&#")) return text;
  const decoded = decode(text);
  return encodeField(decoded) === text.replaceAll("&#039;", "&#39;") ? decoded : text;
}

/** The text itself, unless `decodeField` would then change it. */
export function storedField(text: string): string {
  return decodeField(text) === text ? text : encodeField(text);
}
