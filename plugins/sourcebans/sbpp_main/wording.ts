import { type Caller, joinText, type Phrase, type Text } from "typepawn/std";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

export function reply(caller: Caller, text: Text): void {
  caller.reply(tagged(text));
}

/** Such as `1 d 2 h`. */
function duration(minutes: number): Phrase {
  const days = Math.trunc(minutes / 1440);
  const hours = Math.trunc(minutes / 60) % 24;
  const parts: Text[] = [];
  if (days > 0) parts.push(phrases.days(days));
  if (hours > 0) parts.push(phrases.hours(hours));
  if (minutes % 60 > 0) parts.push(phrases.minutes(minutes % 60));
  return joinText(parts, " ");
}

export function lengthLabel(minutes: number): Phrase {
  return minutes === 0 ? phrases.menuPermanent() : duration(minutes);
}

/** Such as `for 30 min` or `permanently`. */
export function howLong(minutes: number): Phrase {
  return minutes === 0 ? phrases.permanently() : phrases.forTime(duration(minutes));
}

export function withReason(text: Phrase, reason: string): Phrase {
  return reason === "" ? text : joinText([text, phrases.reasonIs(reason)], " ");
}
