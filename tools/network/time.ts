/** Times are signed 32-bit columns. */
export const lastStorableTime = 2 ** 31 - 1;

const units = new Map([
  ["y", 365 * 86400],
  ["mo", 30 * 86400],
  ["w", 7 * 86400],
  ["d", 86400],
  ["h", 3600],
  ["m", 60],
  ["s", 1],
]);

const lengthPart = /(\d+)\s*(y|mo|w|d|h|m|s)(?:ears?|nths?|eeks?|ays?|ours?|rs?|in(?:ute)?s?|ec(?:ond)?s?)?\s*/g;

export function meansPermanent(text: string): boolean {
  return /^(0+|perm|perma|permanent|permanently|forever|never)$/i.test(text);
}

/** Seconds, or 0 for permanent. A bare number counts `bareUnit` seconds: minutes, as in the game. */
export function parseLength(text: string, bareUnit = 60): number {
  if (meansPermanent(text)) return 0;
  if (/^\d+$/.test(text)) return Number(text) * bareUnit;
  let seconds = 0;
  const rest = text.toLowerCase().replace(lengthPart, (_, count: string, unit: string) => {
    seconds += Number(count) * units.get(unit)!;
    return "";
  });
  if (rest || !seconds) throw new Error(`"${text}" is not a length: write minutes, or 2h, 3d, 1w, or 0 for permanent`);
  return seconds;
}

export function formatLength(seconds: number): string {
  if (seconds <= 0) return seconds === 0 ? "permanent" : "session";
  let text = "";
  for (const unit of ["d", "h", "m", "s"]) {
    const size = units.get(unit)!;
    if (seconds >= size) text += `${Math.floor(seconds / size)}${unit}`;
    seconds %= size;
  }
  return text;
}

export function endOf(created: number, length: number): number {
  if (created + length <= lastStorableTime) return created + length;
  const longest = Math.floor((lastStorableTime - created) / 86400);
  throw new Error(
    `the database holds no date past January 2038: the longest length is ${longest}d, or 0 for permanent`,
  );
}

export function isoTime(seconds: number): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19)}Z`;
}
