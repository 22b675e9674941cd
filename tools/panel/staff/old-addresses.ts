// Where SourceBans++'s `?p=admin` addresses lead. None of them changes anything.
import type { Visit } from "../core/visit.ts";

/** By `c` and then `o`, for the pages about one row. */
const rowPages: Record<string, string | undefined> = {
  "bans edit": "/staff/bans/#/edit",
  "comms edit": "/staff/comms/#/edit",
  "admins editdetails": "/staff/admins/#",
  "admins editgroup": "/staff/admins/#",
  "admins editpermissions": "/staff/admins/#",
  "admins editservers": "/staff/admins/#",
  "servers edit": "/staff/servers/#",
  "servers admincheck": "/staff/servers/#/admins",
  "servers rcon": "/staff/console/#",
  "mods edit": "/staff/mods/#",
};

/** By `c` and then `section`, which SourceBans++ 2.0 has. */
const areaPages = new Map([
  ["bans add-ban", "/staff/bans/new"],
  ["bans protests", "/staff/appeals"],
  ["bans submissions", "/staff/reports"],
  ["bans import", "/staff/import"],
  ["admins overrides", "/staff/overrides"],
  ["comms", "/staff/comms/new"],
  ["admins", "/staff/admins"],
  ["groups", "/staff/groups"],
  ["servers", "/staff/servers"],
  ["mods", "/staff/mods"],
  ["settings", "/staff/settings"],
  ["audit", "/staff/log"],
  ["export", "/staff/export"],
]);

const groupKinds = new Map([
  ["web", "web"],
  ["srv", "game"],
  ["server", "server"],
]);

/** Mail links to `c=bans#^1` and `#^2`, whose ends no server sees, so `c=bans` leads to the page that shows both queues. */
export function oldStaffAddress({ query }: Visit): string {
  const [area, action, section, type] = ["c", "o", "section", "type"].map((name) => query.get(name) ?? "");
  const number = (name: string): string | undefined => /^\d{1,10}$/.exec(query.get(name) ?? "")?.[0];
  const id = number("id");
  const rowPage = rowPages[`${area} ${action}`];
  if (id && rowPage) return rowPage.replace("#", id);
  if (id && area === "groups" && groupKinds.has(type)) return `/staff/groups/${groupKinds.get(type)}/${id}`;
  if (id && action === "email") return `/staff/${type === "p" ? "appeals" : "reports"}/${id}`;
  if (number("rebanid") && (area === "bans" || area === "comms"))
    return `/staff/${area}/new?${area}=${number("rebanid")}`;
  if (number("blockfromban")) return `/staff/comms/new?bans=${number("blockfromban")}`;
  return areaPages.get(`${area} ${section}`) ?? areaPages.get(area) ?? "/staff";
}
