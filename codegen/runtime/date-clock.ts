/** @include sourcemod */

import type { Fixed, Ref, Size } from "../../lib/sourcemod/interop";
import { dayLength, daysTo, Part, partsOf, weekdayOf } from "./date-calendar";
import { digitAt } from "./number-syntax";

// The server's clock and its time zone.

/** @leaf */
declare function GetTime(bigStamp?: Fixed<number, 2>): number;
/** @leaf */
declare function GetSysTickCount(): number;
/** @leaf */
declare function FormatTime(buffer: Ref<string>, size: Size, format: string, stamp: number): void;

let lastSecond = 0;
let lastMillisecond = 0;
let lastTick = 0;

/** SourceMod's clock has whole seconds. Its counter of milliseconds says how far each has come. */
export function now(): double {
  const second = GetTime();
  const tick = GetSysTickCount();
  const passed = second - lastSecond;
  const counted = passed >= 0 && passed < 1_000_000 ? lastMillisecond + (tick - lastTick) - passed * 1000 : 0;
  lastMillisecond = Math.max(passed === 0 ? lastMillisecond : 0, Math.min(counted, 999));
  lastSecond = second;
  lastTick = tick;
  return (second >>> 0) * 1000 + lastMillisecond;
}

const firstKnownYear = 1971;
const lastKnownYear = 2037;

/** A time as SourceMod takes it, in 31 bits. Another year is stood in for by the nearest with the same calendar. */
function stampOf(time: double): number {
  const year = partsOf(time)[Part.Year];
  const isAlike = (other: number): boolean =>
    [0, 2].every((month) => weekdayOf(daysTo(other, month)) === weekdayOf(daysTo(year, month)));
  let known = Math.max(firstKnownYear, Math.min(year, lastKnownYear));
  while (!isAlike(known)) known += year < firstKnownYear ? 1 : -1;
  return Math.floor((time + (daysTo(known, 0) - daysTo(year, 0)) * dayLength) / 1000);
}

function formatted(format: string, stamp: number): string {
  const text = { value: "" };
  FormatTime(text, 64, format, stamp);
  return text.value;
}

/** How many milliseconds the server's zone is ahead of UTC at this time. `%z` would give a name on Windows. */
export function offsetAt(time: double): number {
  const stamp = stampOf(time);
  const text = formatted("%Y%m%d%H%M%S", stamp);
  const pair = (index: number): number => digitAt(text, index) * 10 + digitAt(text, index + 1);
  const days = daysTo(pair(0) * 100 + pair(2), pair(4) - 1) + pair(6) - 1;
  return (days * 86400 + pair(8) * 3600 + pair(10) * 60 + pair(12) - stamp) * 1000;
}

export function zoneNameAt(time: double): string {
  const name = formatted("%Z", stampOf(time));
  return name === "UTC" ? "Coordinated Universal Time" : name;
}

/** The time at which the server's clock shows this. Where the clock was put forward or back, by the earlier offset. */
export function fromLocal(shown: double): double {
  if (!(Math.abs(shown) <= 8.65e15)) return NaN;
  const before = offsetAt(shown - dayLength);
  if (offsetAt(shown - before) === before) return shown - before;
  const after = offsetAt(shown + dayLength);
  return shown - (offsetAt(shown - after) === after ? after : before);
}
