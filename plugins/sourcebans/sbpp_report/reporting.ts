import {
  choose,
  floatCvar,
  intCvar,
  nextChatLine,
  optional,
  type Player,
  playerCommand,
  rest,
  unixTime,
} from "typepawn/std";
import { fileReport } from "../common/link";
import type { Person } from "../common/people";
import { tagged } from "../common/tag";
import { alertAdminsOfOwn } from "./alerts";
import { phrases } from "./phrases";
import { suspect, suspectsFor } from "./suspects";

const cooldown = floatCvar("sbpp_report_cooldown", 60.0, {
  description: "Seconds between one player's reports",
  min: 0,
});
const shortestReason = intCvar("sbpp_report_minlen", 10, { description: "The shortest reason, in bytes", min: 0 });

/** When each Steam account last reported, so that neither rejoining nor a new slot changes the wait. */
const lastReports = new Map<number, number>();

function secondsToWait(account: number): number {
  const last = lastReports.get(account);
  return last === undefined ? 0 : Math.ceil(cooldown.value - (unixTime() - last));
}

/** If not, the player is told why. */
function mayReport(reporter: Player): boolean {
  const wait = secondsToWait(reporter.account);
  if (reporter.account === 0) reporter.tell(tagged(phrases.notVerified()));
  else if (wait > 0) reporter.tell(tagged(phrases.mustWait(wait)));
  return reporter.account !== 0 && wait <= 0;
}

async function submit(reporter: Player, target: Person, reason: string): Promise<void> {
  if (!mayReport(reporter)) return;
  for (const account of [...lastReports.keys()]) if (secondsToWait(account) <= 0) lastReports.delete(account);
  lastReports.set(reporter.account, unixTime());
  alertAdminsOfOwn(reporter, target, reason);
  const { saved, isOnlyInMemory, outcome } = fileReport(reporter, target, reason);
  reporter.tell(tagged(saved ? phrases.sent(target.name) : phrases.notSaved()));
  if (isOnlyInMemory && (await outcome) === "queued") reporter.tell(tagged(phrases.onlyInMemory()));
}

/** Asks in chat until the reason is long enough, or the player gives up. */
async function finishReport(reporter: Player, target: Person, given: string | undefined): Promise<void> {
  let reason = given?.trim();
  while (reason === undefined || reason.length < shortestReason.value) {
    reporter.tell(
      tagged(reason === undefined ? phrases.askReason(target.name) : phrases.tooShort(shortestReason.value)),
    );
    reason = (await nextChatLine(reporter))?.trim();
    if (reason === undefined || reason.toLowerCase() === "cancel") return reporter.tell(tagged(phrases.cancelled()));
  }
  await submit(reporter, target, reason);
}

async function reportByMenu(reporter: Player): Promise<void> {
  if (!mayReport(reporter)) return;
  const suspects = suspectsFor(reporter);
  if (suspects.length === 0) return reporter.tell(tagged(phrases.nobodyToReport()));
  const target = await choose(reporter, phrases.pickPlayer(), suspects);
  if (target !== undefined) await finishReport(reporter, target, undefined);
}

playerCommand(
  "sm_report",
  {
    description: "Reports a player to the admins",
    withoutArgs: (reporter) => void reportByMenu(reporter),
    args: { player: suspect, reason: optional(rest()) },
  },
  (reporter, { player, reason }) => {
    if (mayReport(reporter)) void finishReport(reporter, player, reason);
  },
);
