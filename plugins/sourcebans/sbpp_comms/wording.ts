import { type Caller, joinText, markup, type Phrase, type Text } from "typepawn/std";
import { databaseTime } from "../common/link";
import { BlockType } from "../common/standing";
import { type Block, isTimed, PERMANENT } from "./block";
import { phrases } from "./phrases";

export const tag = markup`{green}[SourceComms++]{default}`;

export function tagged(text: Text): Phrase {
  return markup`${tag} ${text}`;
}

export function reply(caller: Caller, text: Text): void {
  caller.reply(tagged(text));
}

/** Such as `1 d 2 h`. */
export function duration(minutes: number): Phrase {
  const days = Math.trunc(minutes / 1440);
  const hours = Math.trunc(minutes / 60) % 24;
  const parts: Text[] = [];
  if (days > 0) parts.push(phrases.days(days));
  if (hours > 0) parts.push(phrases.hours(hours));
  if (minutes % 60 > 0) parts.push(phrases.minutes(minutes % 60));
  return joinText(parts, " ");
}

/** Such as `for 30 min` or `permanently`. */
export function howLong(minutes: number): Phrase {
  if (minutes === PERMANENT) return phrases.permanently();
  return minutes < 0 ? phrases.forSession() : phrases.forTime(duration(minutes));
}

export function withReason(text: Phrase, reason: string): Phrase {
  return reason === "" ? text : phrases.withReason(text, reason);
}

export function timeLeft(block: Block): Phrase {
  if (!isTimed(block)) return howLong(block.length);
  return howLong(Math.trunc(Math.max(0, block.ends - databaseTime() - 1) / 60) + 1);
}

/** What a blocked player is told. */
export function noticeOf(block: Block): Phrase {
  const left = timeLeft(block);
  return withReason(
    block.type === BlockType.Mute ? phrases.youAreMuted(left) : phrases.youAreGagged(left),
    block.reason,
  );
}
