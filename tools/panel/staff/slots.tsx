// What staff see on the public pages. Each is asked for only when the visitor is staff.
import type { Child } from "hono/jsx";
import type { Punishment, PunishmentTable } from "../../network/punishments.ts";
import type { ServerRow } from "../../network/servers.ts";
import type { Visit } from "../core/visit.ts";

/** The second row of the menu. An entry shows only to those whom the route table lets in. */
export function staffMenu(_visit: Visit): { path: string; label: string }[] {
  return [];
}

/** Beside a list's heading; and under the list, a form whose id is `bulk`, which the rows' boxes named `ids` join. */
export function listTools(_visit: Visit, _table: PunishmentTable): { actions?: Child; bulk?: Child } {
  return {};
}

/** Beside the heading of a ban or block, and under it in place of the public comments. */
export async function punishmentTools(
  _visit: Visit,
  _table: PunishmentTable,
  _row: Punishment,
): Promise<{ actions?: Child; sections?: Child }> {
  return {};
}

export async function playerTools(_visit: Visit, _steamId: string): Promise<{ actions?: Child; sections?: Child }> {
  return {};
}

/** On a live server's card. */
export function serverTools(_visit: Visit, _server: ServerRow): Child {
  return null;
}
