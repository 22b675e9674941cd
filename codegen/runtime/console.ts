import { typeError } from "./faults";
import { bits } from "./intrinsics";
import { LogError, PrintToServer } from "./natives";
import { byteAt, copyRange } from "./text";

/** What SourceMod prints of one line. */
const longestLine = 1021;

export function log(text: string): void {
  let start = 0;
  while (text.length - start > longestLine) {
    let end = start + longestLine;
    while (end >= start && byteAt(text, end) !== 10) end--;
    const isAtNewline = end >= start;
    if (!isAtNewline) {
      end = start + longestLine;
      while (end > start + longestLine - 3 && (byteAt(text, end) & 0xc0) === 0x80) end--;
    }
    PrintToServer("%s", copyRange(text, start, end));
    start = isAtNewline ? end + 1 : end;
  }
  PrintToServer("%s", copyRange(text, start, text.length));
}

export function error(text: string): void {
  LogError("%s", text);
}

export function logInteger(value: number): void {
  PrintToServer("%d", value);
}

/** The console, unlike a template, shows the sign of zero. */
export function showFloat(value: float): string {
  return bits<number>(value) === 1 << 31 ? "-0" : `${value}`;
}

/** Node reads a first argument as a format when more follow. */
export function checkNotFormat(text: string): string {
  for (let index = 0; index < text.length; index++) {
    if (byteAt(text, index) === 37 && index + 1 < text.length && "sdifjoOc%".includes(text[index + 1])) {
      typeError("console.log would read its first argument as a format; use one template literal");
    }
  }
  return text;
}
