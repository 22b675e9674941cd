// The panel's own address, at which all the PHP panel's `?p=` links arrive too.
import type { Handler } from "../core/route.ts";
import { oldStaffAddress } from "../staff/old-addresses.ts";
import { showDashboard } from "./page.tsx";

const listParameters = ["searchText", "advType", "advSearch", "page", "hideinactive", "state"];

/** With the parameters that each keeps. Those that acted, such as `a=unban`, are dropped: a link changes nothing. */
const oldPages = new Map<string, [path: string, kept?: string[]]>([
  ["home", ["/dashboard"]],
  ["banlist", ["/bans", listParameters]],
  ["commslist", ["/comms", listParameters]],
  ["servers", ["/servers", ["s"]]],
  ["submit", ["/report"]],
  ["protest", ["/appeal"]],
  ["login", ["/login"]],
  ["logout", ["/dashboard"]],
  ["lostpassword", ["/lost-password"]],
  ["account", ["/account"]],
]);

export const frontDoor: Handler = (visit) => {
  const { query, settings, context } = visit;
  const page = query.get("p")?.toLowerCase() ?? "";
  const go = (target: string): Response => context.redirect(target, 302);
  if (page === "admin") return go(visit.url(oldStaffAddress(visit)));
  if (page === "login" && query.get("o") === "steam" && settings.steamSignIn) return go(visit.url("/login/steam"));
  const old = oldPages.get(page);
  if (!old) {
    const first = `/${settings.defaultPage}`;
    return settings.defaultPage !== "home" && visit.mayOpen(first) ? go(visit.url(first)) : showDashboard(visit);
  }
  const [path, kept = []] = old;
  const row = { B: "/bans", C: "/comms" }[query.get("ctype") ?? ""];
  if (typeof row === "string" && /^\d{1,10}$/.test(query.get("comment") ?? ""))
    return go(visit.url(`${row}/${query.get("comment")}`));
  return go(visit.url(path, Object.fromEntries(kept.map((name) => [name, query.get(name)]))));
};
