// The lists and the footer, in as much detail as the panel has room for.
import { joinText, type Phrase, plainText, type Text, truncate } from "typepawn/std";
import { footerLines } from "../footer";
import { rules } from "../rules";
import { configName, mostListed } from "../settings";
import { type Detail, listLines } from "./lists";
import type { Seat } from "./seats";

const CONFIG_NAME_BYTES = 64;
/** More could not be seen, however short they were. */
const MOST_FOOTER_LINES = 32;

/** If even the last is too long, it is the end of the footer that the game does not show. */
const details: readonly Detail[] = [
  { nameBytes: 32, namesSpectators: true },
  { nameBytes: 32, namesSpectators: false },
  { nameBytes: 18, namesSpectators: false },
  { nameBytes: 10, namesSpectators: false },
];

function closingLines(): string[] {
  const lines: string[] = [];
  const config = rules().panel === "byReadiness" ? truncate(configName.value, CONFIG_NAME_BYTES) : "";
  if (config !== "") lines.push(config);
  for (const entry of footerLines().slice(0, MOST_FOOTER_LINES)) {
    for (const line of entry.split("\n")) lines.push(line === "" ? " " : line);
  }
  return lines.length > 0 ? [" ", ...lines] : lines;
}

/** The bytes that a text takes in the longest of its readers' languages. */
export function bytesFor(text: Text, seats: readonly Seat[]): number {
  let most = 0;
  let language = -1;
  for (const { player } of seats) {
    if (player.language === language) continue;
    language = player.language;
    most = Math.max(most, plainText(text, player).length);
  }
  return most;
}

export function buildBody(seats: readonly Seat[], room: number): Phrase {
  const closing = closingLines();
  const build = (detail: Detail): Phrase => {
    const lines = listLines(seats, detail);
    for (const line of closing) lines.push(line);
    return joinText(lines, "\n");
  };
  let level = seats.length > mostListed.value ? 1 : 0;
  let body = build(details[level]);
  while (++level < details.length && bytesFor(body, seats) > room) body = build(details[level]);
  return body;
}
