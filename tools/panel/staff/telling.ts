// Brings the live servers up to date after a change. Each function gives the warnings to show.
import {
  banNotice,
  blockNotice,
  deliver,
  editNotices,
  liftNotice,
  rehashNotice,
  revokeNotice,
  together,
  type Notice,
} from "../../live/notices.ts";
import type { Edit } from "../../network/amend.ts";
import type { Punishment } from "../../network/punishments.ts";
import { serverRows, type ServerRow } from "../../network/servers.ts";
import type { Visit } from "../core/visit.ts";
import { words } from "../text/staff/index.ts";

const mostNamed = 3;

/** A busy server answers one command in a frame. */
const secondsPerNotice = 0.2;

async function tell(visit: Visit, notices: Notice[], servers?: ServerRow[], spareSeconds = 0): Promise<string[]> {
  if (notices.length === 0) return [];
  const seconds = visit.panel.serverSeconds + spareSeconds + Math.floor((notices.length - 1) * secondsPerNotice);
  const deliveries = await deliver(servers ?? (await serverRows(visit.db)), together(notices), seconds);
  const failed = deliveries.filter(({ outcome }) => outcome === "failed");
  if (failed.length > mostNamed) return [words.common.manyNotTold(failed.map(({ address }) => address))];
  return failed.map(({ address, detail }) => words.common.notTold(address, detail));
}

function isBlock({ type }: Punishment): boolean {
  return type === "mute" || type === "gag";
}

export function tellOfAdded(visit: Visit, rows: Punishment[]): Promise<string[]> {
  const bans = visit.settings.kickAfterBan ? rows.filter((row) => !isBlock(row)) : [];
  const blocks = rows.filter(isBlock);
  const blocksOf = (steamId: string | null): Punishment[] => blocks.filter((row) => row.steamId === steamId);
  return tell(visit, [
    ...bans.map((ban) => banNotice([ban], visit.db, visit.link("/me"))),
    ...[...new Set(blocks.map(({ steamId }) => steamId))].map((steamId) => blockNotice(blocksOf(steamId), visit.db)),
  ]);
}

export function tellOfLifted(visit: Visit, rows: Punishment[]): Promise<string[]> {
  return tell(
    visit,
    rows.map((row) => liftNotice([row])),
  );
}

export function tellOfEdited(visit: Visit, edits: Edit[]): Promise<string[]> {
  const told = edits.filter(({ after }) => visit.settings.kickAfterBan || isBlock(after) || after.state !== "active");
  return tell(visit, editNotices(told, visit.db, visit.link("/me")));
}

export function tellOfRights(visit: Visit, servers?: ServerRow[]): Promise<string[]> {
  return tell(visit, visit.settings.rehashAdmins ? [rehashNotice] : [], servers);
}

/** Whatever the settings say, since the admin must not keep their rights until the next map. */
export function tellOfDeparture(visit: Visit): Promise<string[]> {
  return tell(visit, [revokeNotice], undefined, 1);
}
