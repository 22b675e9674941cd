/** What bytes 0x80 to 0x9f mean in Windows-1252. The rest equal their code points. */
const WINDOWS_1252 = [
  0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d, 0x17d, 0x8f,
  0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a, 0x153, 0x9d, 0x17e, 0x178,
];

function continuation(bits: number): string {
  return String.fromCharCode(0x80 | (bits & 0x3f));
}

export function encodeUtf8(point: number): string {
  if (point < 0x80) return String.fromCharCode(point);
  if (point < 0x800) return String.fromCharCode(0xc0 | (point >> 6)) + continuation(point);
  const tail = continuation(point >> 6) + continuation(point);
  if (point < 0x10000) return String.fromCharCode(0xe0 | (point >> 12)) + tail;
  return String.fromCharCode(0xf0 | (point >> 18)) + continuation(point >> 12) + tail;
}

export function isUtf8(text: string): boolean {
  let owed = 0;
  for (let i = 0; i < text.length; i++) {
    const byte = text.charCodeAt(i);
    if (((byte & 0xc0) === 0x80) !== owed > 0) return false;
    if (owed > 0) owed--;
    else if (byte >= 0xc0) owed = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : 1;
  }
  return owed === 0;
}

export function fromWindows1252(text: string): string {
  const pieces: string[] = [];
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    const byte = text.charCodeAt(i);
    if (byte < 0x80) continue;
    pieces.push(text.slice(start, i) + encodeUtf8(byte < 0xa0 ? WINDOWS_1252[byte - 0x80] : byte));
    start = i + 1;
  }
  return pieces.join("") + text.slice(start);
}
