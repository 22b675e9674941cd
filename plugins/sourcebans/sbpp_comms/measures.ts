import type { Phrase, Text } from "typepawn/std";
import { BlockType } from "../common/standing";
import { bothTypes } from "./block";
import { TYPE_GAG, TYPE_MUTE, TYPE_SILENCE, TYPE_TEMP_UNGAG, TYPE_TEMP_UNMUTE, TYPE_TEMP_UNSILENCE } from "./forwards";
import { TYPE_UNGAG, TYPE_UNMUTE, TYPE_UNSILENCE } from "./forwards";
import { phrases } from "./phrases";

/** What an admin can do to a player: mute, gag, or both. */
export interface Measure {
  /** As in the names of its commands and menu items. */
  name: string;
  /** What the player loses, for `sm_help`. */
  what: string;
  types: readonly BlockType[];
  /** The numbers that forwards and the panel use. */
  codes: { block: number; lift: number; liftUnrecorded: number };
  menuLabel: Phrase;
  liftMenuLabel: Phrase;
  done: (target: Text, length: Phrase) => Phrase;
  lifted: (target: Text) => Phrase;
  alreadyDone: (target: string) => Phrase;
  notDone: (target: Text) => Phrase;
}

export const mute: Measure = {
  name: "mute",
  what: "voice",
  types: [BlockType.Mute],
  codes: { block: TYPE_MUTE, lift: TYPE_UNMUTE, liftUnrecorded: TYPE_TEMP_UNMUTE },
  menuLabel: phrases.menuMute(),
  liftMenuLabel: phrases.menuUnmute(),
  done: (target, length) => phrases.muted(target, length),
  lifted: (target) => phrases.unmuted(target),
  alreadyDone: (target) => phrases.alreadyMuted(target),
  notDone: (target) => phrases.notMuted(target),
};

export const gag: Measure = {
  name: "gag",
  what: "chat",
  types: [BlockType.Gag],
  codes: { block: TYPE_GAG, lift: TYPE_UNGAG, liftUnrecorded: TYPE_TEMP_UNGAG },
  menuLabel: phrases.menuGag(),
  liftMenuLabel: phrases.menuUngag(),
  done: (target, length) => phrases.gagged(target, length),
  lifted: (target) => phrases.ungagged(target),
  alreadyDone: (target) => phrases.alreadyGagged(target),
  notDone: (target) => phrases.notGagged(target),
};

const silence: Measure = {
  name: "silence",
  what: "voice and chat",
  types: bothTypes,
  codes: { block: TYPE_SILENCE, lift: TYPE_UNSILENCE, liftUnrecorded: TYPE_TEMP_UNSILENCE },
  menuLabel: phrases.menuSilence(),
  liftMenuLabel: phrases.menuUnsilence(),
  done: (target, length) => phrases.silenced(target, length),
  lifted: (target) => phrases.unsilenced(target),
  alreadyDone: (target) => phrases.alreadySilenced(target),
  notDone: (target) => phrases.notSilenced(target),
};

export const measures: readonly Measure[] = [gag, mute, silence];

export function measureOf(type: BlockType): Measure {
  return type === BlockType.Mute ? mute : gag;
}
