import { filterFromQuery, listPage, longestSearch } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { serverRows } from "../../network/servers.ts";
import { reusing } from "../core/reuse.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { listTools } from "../staff/slots.tsx";
import { pageHtml } from "../ui/layout.tsx";
import { Card, Pager } from "../ui/parts.tsx";
import { formatNumber } from "../ui/time.tsx";
import { Rows } from "./cells.tsx";
import { Filters, type ListQuery } from "./filters.tsx";

const filterNames = ["search", "state", "type", "server", "admin", "from", "to", "searchText", "advType", "advSearch"];

/** The PHP panel remembers `hideinactive`, until a link or the form says otherwise. */
function hidesInactive(visit: Visit): boolean {
  const asked = visit.query.get("hideinactive") ?? (visit.query.has("state") ? "false" : undefined);
  const isRemembered = Boolean(visit.cookie("active"));
  if (asked === undefined) return isRemembered;
  if (asked === "true") visit.setCookie("active", "1");
  else if (isRemembered) visit.setCookie("active", "", 0);
  return asked === "true";
}

function queryOf(visit: Visit): ListQuery {
  const query = Object.fromEntries(filterNames.map((name) => [name, visit.query.get(name)?.slice(0, longestSearch)]));
  return hidesInactive(visit) ? { ...query, state: query.state || "active" } : query;
}

export function showList(table: PunishmentTable): Handler {
  return reusing(async (visit) => {
    const { db, sight, settings, text } = visit;
    const query = queryOf(visit);
    const { rows, total, start, next, previousPage } = await listPage(db, table, sight, filterFromQuery(table, query), {
      size: settings.pageSize,
      after: visit.query.get("after") ?? undefined,
      page: Number(visit.query.get("page")) || 1,
    });
    const servers = await serverRows(db);
    const { actions, bulk } = visit.isStaff ? listTools(visit, table) : {};
    const [first, last, all] = [start + 1, start + rows.length, total].map((n) => formatNumber(n, text.language));
    return pageHtml(
      visit,
      { title: text.nav[table], lead: text.list.leads[table], actions },
      <>
        <Filters table={table} query={query} servers={servers} />
        <Card>
          <Rows table={table} rows={rows} empty={text.list.empty} selectable={Boolean(bulk)} />
          <div class="actions spread">
            {rows.length > 0 && <p class="muted">{text.list.range(first, last, all)}</p>}
            <Pager
              previous={previousPage !== null && visit.url(`/${table}`, { ...query, page: previousPage })}
              next={next !== null && visit.url(`/${table}`, { ...query, after: next })}
            />
          </div>
        </Card>
        {rows.length > 0 && bulk}
      </>,
    );
  });
}
