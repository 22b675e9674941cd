// A row of our own export. Old databases hold rows that nobody could add today, and these come back as they were.
import { isIPv4 } from "node:net";
import { isRelayAddress, toSteam2 } from "../network/identity.ts";
import { fitted } from "../network/text.ts";
import { lastStorableTime } from "../network/time.ts";
import type { Cells } from "./columns.ts";
import type { ImportedBan } from "./imported-ban.ts";
import type { Problems } from "./problems.ts";

/** Undefined when empty, and NaN unless it is exactly as `export` writes it. */
function exactTime(cell: string | undefined): number | undefined {
  if (!cell) return undefined;
  const seconds = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(cell) ? Date.parse(cell) / 1000 : NaN;
  return Math.abs(seconds) <= lastStorableTime ? seconds : NaN;
}

/** Undefined if the row has been edited out of that form, and must be read like any other. */
export function exportedBan(cells: Cells, line: number, problems: Problems): ImportedBan | undefined {
  const [type, id, ip, length, state] = (["type", "steamId", "ip", "seconds", "state"] as const).map((field) =>
    cells(field)!,
  );
  const [created, ends, on] = [exactTime(cells("created")), exactTime(cells("ends")), exactTime(cells("lifted"))];
  const seconds = /^-?\d{1,10}$/.test(length) && Math.abs(Number(length)) <= lastStorableTime ? Number(length) : NaN;
  const isWhole =
    created !== undefined && ![created, ends, on, seconds].includes(NaN) && seconds > 0 === (ends !== undefined);
  if (!isWhole || !/^(steam|ip)$/.test(type) || !/^(active|expired|lifted)$/.test(state)) return undefined;
  const isRounded = /^\d[.,]\d+e/i.test(id);
  if (isRounded || (state !== "lifted" && on !== undefined)) return undefined;

  const barsAddress = type === "ip";
  const steamId = toSteam2(id);
  if (barsAddress ? !isIPv4(ip) || isRelayAddress(ip) : !steamId) {
    const fault = `"${barsAddress ? ip : id}" identifies no player`;
    if (problems.skipsJunk) throw new Error(fault);
    problems.note(line, `${fault}; the row is kept as it was exported`);
  }
  if (ends !== undefined && ends !== created + seconds)
    problems.note(line, "the length does not agree with the dates; the end date is what counts");
  return {
    line,
    barsAddress,
    steamId: steamId ?? fitted(id, "bans", "authid", "Steam ID"),
    ip: fitted(ip, "bans", "ip", "address"),
    name: fitted(cells("name")!, "bans", "name"),
    reason: fitted(cells("reason")!, "bans", "reason"),
    created,
    seconds,
    ends,
    admin: cells("admin"),
    expired: state === "expired",
    lifted: state === "lifted" ? { on, by: cells("liftedBy"), reason: cells("liftReason")! } : undefined,
  };
}
