import { onPlayerLeft, playerByAccount } from "typepawn/std";
import { type Person, personOf } from "./people";

/** Enough that a map change, at which everyone leaves, does not push out those who really went. */
const REMEMBERED = 128;
const LISTED = 21;

/** By account, the latest last. */
const departed = new Map<number, Person>();

onPlayerLeft((player) => {
  const person = personOf(player);
  if (person === undefined) return;
  departed.delete(person.account);
  departed.set(person.account, person);
  for (const oldest of departed.keys()) {
    if (departed.size <= REMEMBERED) break;
    departed.delete(oldest);
  }
});

/** Those who left and have not come back, the latest first. */
export function recentlyDeparted(): Person[] {
  return [...departed.values()]
    .reverse()
    .filter((person) => playerByAccount(person.account) === undefined)
    .slice(0, LISTED);
}
