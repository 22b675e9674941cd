import { type Caller, markup, type Phrase, type Text } from "typepawn/std";
import { duration } from "../common/duration";
import { databaseTime } from "../common/link";
import { BlockType } from "../common/standing";
import { type Block, isTimed, PERMANENT, SESSION } from "./block";
import { phrases } from "./phrases";

export const tag = markup`{green}[SourceComms++]{default}`;

export function tagged(text: Text): Phrase {
  return markup`${tag} ${text}`;
}

export function reply(caller: Caller, text: Text): void {
  caller.reply(tagged(text));
}

export function lengthLabel(minutes: number): Phrase {
  if (minutes === PERMANENT) return phrases.menuPermanent();
  return minutes === SESSION ? phrases.menuSession() : duration(minutes, phrases);
}

/** Such as `for 30 min` or `permanently`. */
export function howLong(minutes: number): Phrase {
  if (minutes === PERMANENT) return phrases.permanently();
  return minutes < 0 ? phrases.forSession() : phrases.forTime(duration(minutes, phrases));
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
