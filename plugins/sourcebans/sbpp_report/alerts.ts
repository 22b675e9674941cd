import { type Player, playerAt, tellAdmins } from "typepawn/std";
import { SBPP_OnReportPlayer } from "../common/natives";
import type { Person } from "../common/people";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

const MOST_AWAITED = 100;

/** Reports made here, of which sbpp_main's forward has yet to tell. After an outage that may be maps later. */
const awaited: string[] = [];

function keyOf(reporter: Player, account: number, reason: string): string {
  return `${reporter.account} ${account} ${reason}`;
}

function alertAdmins(reporter: Player, target: string, reason: string): void {
  tellAdmins(tagged(phrases.reported(reporter.name, target, reason)), "ban", "sm_reports");
}

/** Admins hear of it now, whether or not the database is up. */
export function alertAdminsOfOwn(reporter: Player, target: Person, reason: string): void {
  if (awaited.length >= MOST_AWAITED) awaited.shift();
  awaited.push(keyOf(reporter, target.account, reason));
  alertAdmins(reporter, target.name, reason);
}

// Other plugins can file reports too.
SBPP_OnReportPlayer((reporterIndex, targetIndex, reason) => {
  const reporter = playerAt(reporterIndex);
  const target = playerAt(targetIndex);
  if (reporter === undefined || target === undefined) return;
  const own = awaited.indexOf(keyOf(reporter, target.account, reason));
  if (own >= 0) awaited.splice(own, 1);
  else alertAdmins(reporter, target.name, reason);
});
