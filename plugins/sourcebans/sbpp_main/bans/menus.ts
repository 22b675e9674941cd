// The ban menus hold a `Person`, never a slot, so leaving neither saves a player nor passes the ban to the next.
import { Caller, type ConfigEntry, humans, type MenuItem, nextChatLine, type Player, showMenu } from "typepawn/std";
import { recentlyDeparted } from "../../common/departed";
import { type Person, personOf } from "../../common/people";
import { config, HACKING_KEY, OWN_REASON_KEY } from "../config";
import { phrases } from "../phrases";
import { reply } from "../wording";
import { banByAdmin } from "./ban";
import { mayBan, objectionToLength } from "./rules";

const CANCEL_WORDS = ["!noreason", "/noreason"];

interface Draft {
  admin: Player;
  person: Person;
  minutes: number;
  /** The `subid` that the ban settles, or 0. */
  report: number;
}

function finish({ admin, person, minutes, report }: Draft, reason: string): void {
  const caller = new Caller(admin);
  const objection = mayBan(admin, person) ? objectionToLength(caller, minutes) : phrases.mayNotBan(person.name);
  if (objection !== undefined) reply(caller, objection);
  else banByAdmin({ admin: caller, person, minutes, reason }, true, report);
}

async function askReason(draft: Draft): Promise<void> {
  const caller = new Caller(draft.admin);
  reply(caller, phrases.askReason(draft.person.name));
  const reason = (await nextChatLine(draft.admin))?.trim() ?? "";
  if (reason === "" || CANCEL_WORDS.includes(reason.toLowerCase())) reply(caller, phrases.cancelled());
  else finish(draft, reason);
}

function reasonItem(draft: Draft, { key, value }: ConfigEntry, openHacking: (() => void) | undefined): MenuItem {
  const text = value || key;
  if (key.toLowerCase() === OWN_REASON_KEY.toLowerCase()) {
    return { label: text === OWN_REASON_KEY ? phrases.menuOwnReason() : text, select: () => void askReason(draft) };
  }
  const opensList = key.toLowerCase() === HACKING_KEY.toLowerCase() && openHacking !== undefined;
  return { label: text, select: opensList ? openHacking : () => finish(draft, text) };
}

function showReasons(draft: Draft, back: (() => void) | undefined): void {
  const title = phrases.menuReason(draft.person.name);
  const openHacking = (): void => {
    const items = config().hackingReasons.map((entry) => reasonItem(draft, entry, undefined));
    showMenu(draft.admin, { title, items, back: () => showReasons(draft, back) });
  };
  showMenu(draft.admin, { title, items: config().reasons.map((entry) => reasonItem(draft, entry, openHacking)), back });
}

export function pickReason(admin: Player, person: Person, minutes: number): void {
  showReasons({ admin, person, minutes, report: 0 }, undefined);
}

export function pickLength(admin: Player, person: Person, report: number, back?: () => void): void {
  const caller = new Caller(admin);
  if (!mayBan(admin, person)) return reply(caller, phrases.mayNotBan(person.name));
  const again = (): void => pickLength(admin, person, report, back);
  const items = config()
    .lengths.filter(({ value }) => objectionToLength(caller, value) === undefined)
    .map(({ label, value }): MenuItem => ({
      label,
      select: () => showReasons({ admin, person, minutes: value, report }, again),
    }));
  showMenu(admin, { title: phrases.menuLength(person.name), items, back });
}

export function pickPlayer(admin: Player, back?: () => void): void {
  const items: MenuItem[] = [];
  const offer = (person: Person | undefined, hasLeft: boolean): void => {
    if (person === undefined || !mayBan(admin, person)) return;
    items.push({
      label: hasLeft ? phrases.whoLeft(person.name) : person.name,
      select: () => pickLength(admin, person, 0, () => pickPlayer(admin, back)),
    });
  };
  for (const player of humans()) offer(personOf(player), false);
  for (const person of recentlyDeparted()) offer(person, true);
  if (items.length === 0) reply(new Caller(admin), phrases.nobodyToBan());
  showMenu(admin, { title: phrases.menuBan(), items, back });
}
