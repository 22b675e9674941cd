// Whom a player can report: the others on the server, and those who have just left.
import { argument, ArgumentError, type Choice, humans, parseSteamId, type Player, playerByUserId } from "typepawn/std";
import { parseInteger } from "typepawn/std";
import { recentlyDeparted } from "../common/departed";
import { type Person, personOf } from "../common/people";
import { phrases } from "./phrases";

export function suspectsFor(reporter: Player): Choice<Person>[] {
  const suspects: Choice<Person>[] = [];
  for (const player of humans()) {
    const person = player === reporter ? undefined : personOf(player);
    if (person !== undefined) suspects.push({ label: person.name, value: person });
  }
  for (const person of recentlyDeparted()) suspects.push({ label: phrases.whoLeft(person.name), value: person });
  return suspects;
}

function matching(people: Person[], word: string): Person[] {
  const account = word.startsWith("#") ? playerByUserId(parseInteger(word.slice(1)) ?? 0)?.account : parseSteamId(word);
  if (account !== undefined) return people.filter((person) => person.account === account);
  const wanted = word.toLowerCase();
  const exact = people.filter((person) => person.name.toLowerCase() === wanted);
  return exact.length > 0 ? exact : people.filter((person) => person.name.toLowerCase().includes(wanted));
}

/** Part of a name, a `#userid` or a Steam ID. Immunity protects nobody from a report. */
export const suspect = argument((line): Person => {
  const word = line.word();
  const people = suspectsFor(line.caller.player!).map(({ value }) => value);
  const found = word === "" ? [] : matching(people, word);
  if (found.length === 1) return found[0];
  throw new ArgumentError(found.length === 0 ? phrases.nobodyMatches(word) : phrases.severalMatch(word));
});
