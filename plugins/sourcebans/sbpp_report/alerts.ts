import { type Player, playerAt, PlayerState, tellAdmins } from "typepawn/std";
import { SBPP_OnReportPlayer } from "../common/natives";
import type { Person } from "../common/people";
import { phrases, tagged } from "./phrases";

/** The Steam accounts that a player has reported here, of which sbpp_main's forward has yet to tell. */
const awaited = new PlayerState((): number[] => []);

function alertAdmins(reporter: Player, target: string, reason: string): void {
  tellAdmins(tagged(phrases.reported(reporter.name, target, reason)), "ban", "sm_reports");
}

/** Admins hear of it now, whether or not the database is up. */
export function alertAdminsOfOwn(reporter: Player, target: Person, reason: string): void {
  awaited.get(reporter).push(target.account);
  alertAdmins(reporter, target.name, reason);
}

// Other plugins can file reports too.
SBPP_OnReportPlayer((reporterIndex, targetIndex, reason) => {
  const reporter = playerAt(reporterIndex);
  const target = playerAt(targetIndex);
  if (reporter === undefined || target === undefined) return;
  const own = awaited.get(reporter).indexOf(target.account);
  if (own >= 0) awaited.get(reporter).splice(own, 1);
  else alertAdmins(reporter, target.name, reason);
});
