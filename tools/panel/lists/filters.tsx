import { longestSearch } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { addressOf, type ServerRow } from "../../network/servers.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { Field, Select } from "../ui/fields.tsx";
import { Link } from "../ui/parts.tsx";

export type ListQuery = Record<string, string | undefined>;

export function SearchBox({ value }: { value?: string }): Html {
  const { list } = useVisit().text;
  return (
    <div class="search">
      <input
        type="search"
        name="search"
        value={value}
        aria-label={list.searchLabel}
        placeholder={list.searchLabel}
        maxlength={longestSearch}
      />
      <button class="button">{list.search}</button>
    </div>
  );
}

export function Filters(props: { table: PunishmentTable; query: ListQuery; servers: ServerRow[] }): Html {
  const { table, query, servers } = props;
  const visit = useVisit();
  const { list, row, states, types, term } = visit.text;
  const any = ["", list.any] as const;
  const kinds = table === "bans" ? (["steam", "ip"] as const) : (["mute", "gag"] as const);
  const isNarrowed = ["state", "type", "server", "from", "to"].some((name) => query[name]);
  return (
    <form class="filters" role="search" action={visit.url(`/${table}`)}>
      <SearchBox value={query.search ?? query.searchText} />
      {query.admin && <input type="hidden" name="admin" value={query.admin} />}
      <details open={isNarrowed}>
        <summary>{list.filters}</summary>
        <div class="fields">
          <Select
            name="state"
            label={row.state}
            value={query.state === "unbanned" ? "lifted" : query.state}
            options={[any, ...Object.entries({ ...states, permanent: term.permanent })]}
          />
          <Select
            name="type"
            label={row.type}
            value={query.type}
            options={[any, ...kinds.map((kind) => [kind, types[kind]] as const)]}
          />
          <Select
            name="server"
            label={row.server}
            value={query.server}
            options={[any, [0, row.web], ...servers.map((server) => [server.sid, addressOf(server)] as const)]}
          />
          <Field name="from" label={list.from} type="date" value={query.from} />
          <Field name="to" label={list.to} type="date" value={query.to} />
          <button class="button quiet">{list.apply}</button>
        </div>
      </details>
      {Object.values(query).some(Boolean) && (
        <p>
          <Link to={`/${table}`} query={{ hideinactive: visit.cookie("active") && "false" }}>
            {list.clear}
          </Link>
        </p>
      )}
    </form>
  );
}
