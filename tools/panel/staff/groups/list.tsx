import type { Child } from "hono/jsx";
import { listGroups } from "../../../network/groups.ts";
import { listServerGroups } from "../../../network/server-groups.ts";
import { listWebGroups } from "../../../network/web-groups.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { render } from "../../ui/layout.tsx";
import { Card, Link, Table, type Column } from "../../ui/parts.tsx";
import { termText } from "../../ui/time.tsx";
import { permissionSummary } from "../admins/rights-fields.tsx";

const { groups, rights, common } = words;

export const groupsPage: Handler = async (visit) => {
  const { db } = visit;
  function section<Row extends { id: number; name: string }>(
    kind: "web" | "game" | "server",
    rows: Row[],
    columns: Column<Row>[],
  ): Child {
    const base = `/staff/groups/${kind}`;
    const name: Column<Row> = {
      label: common.name,
      kind: "main",
      cell: (row) => <Link to={`${base}/${row.id}`}>{row.name}</Link>,
    };
    return (
      <Card
        title={groups[kind].title}
        actions={
          visit.may("addGroups") && (
            <Link to={`${base}/new`} button="quiet" small>
              {groups[kind].add}
            </Link>
          )
        }
      >
        <Table rows={rows} empty={groups.empty} columns={[name, ...columns]} />
      </Card>
    );
  }
  return render(
    visit,
    { title: words.menu.groups },
    <>
      {section("web", await listWebGroups(db), [
        { label: rights.web, cell: ({ permissions }) => permissionSummary(permissions) },
        { label: rights.limit, cell: ({ longestBan }) => longestBan && termText(longestBan, visit.text) },
        { label: groups.members, kind: "tight", cell: ({ members }) => members },
      ])}
      {section("game", await listGroups(db), [
        { label: rights.flags, cell: ({ flags }) => flags },
        { label: rights.immunity, cell: ({ immunity }) => immunity },
        { label: groups.members, kind: "tight", cell: ({ members }) => members },
      ])}
      {section("server", await listServerGroups(db), [
        { label: words.servers.title, kind: "tight", cell: ({ servers }) => servers.length },
      ])}
    </>,
  );
};
