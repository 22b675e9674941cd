import { type Caller, joinText, type Phrase, type Text } from "typepawn/std";
import { duration } from "../common/duration";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

export function reply(caller: Caller, text: Text): void {
  caller.reply(tagged(text));
}

export function lengthLabel(minutes: number): Phrase {
  return minutes === 0 ? phrases.menuPermanent() : duration(minutes, phrases);
}

/** Such as `for 30 min` or `permanently`. */
export function howLong(minutes: number): Phrase {
  return minutes === 0 ? phrases.permanently() : phrases.forTime(duration(minutes, phrases));
}

export function withReason(text: Phrase, reason: string): Phrase {
  return reason === "" ? text : joinText([text, phrases.reasonIs(reason)], " ");
}
