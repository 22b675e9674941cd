import { onPlayerLeft, playerByAccount } from "typepawn/std";
import { type Person, personOf } from "./people";

/** Enough that a map change, at which everyone leaves, does not push out those who really went. */
const REMEMBERED = 128;
const LISTED = 21;

let departed: Person[] = [];

onPlayerLeft((player) => {
  const person = personOf(player);
  if (person === undefined) return;
  departed = [person, ...departed.filter((other) => other.account !== person.account)].slice(0, REMEMBERED);
});

/** Those who left and have not come back, the latest first. */
export function recentlyDeparted(): Person[] {
  return departed.filter((person) => playerByAccount(person.account) === undefined).slice(0, LISTED);
}
