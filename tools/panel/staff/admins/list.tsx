import { accountsOf, type Account, type AdminRow } from "../../../network/accounts.ts";
import { adminRows } from "../../../network/admins.ts";
import { decodeField } from "../../../network/entities.ts";
import { toSteam2 } from "../../../network/identity.ts";
import { addressOf, requireServerNumbered } from "../../../network/servers.ts";
import { adminsOfServer } from "../../../network/admin-servers.ts";
import { listWebGroups } from "../../../network/web-groups.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Field } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Link, Table } from "../../ui/parts.tsx";
import { Time } from "../../ui/time.tsx";
import { MaybeLink } from "../parts.tsx";
import { permissionSummary } from "./rights-fields.tsx";

const { admins, rights, common } = words;

type Listed = Account & { row: AdminRow; webGroup: string; gameGroup: string };

async function listed({ db }: Visit): Promise<Listed[]> {
  const rows = await adminRows(db);
  const groups = await listWebGroups(db);
  return (await accountsOf(db, rows))
    .map((account, place) => ({
      ...account,
      row: rows[place],
      webGroup: groups.find(({ id }) => id === account.gid)?.name ?? "",
      gameGroup: decodeField(rows[place].srv_group ?? ""),
    }))
    .sort((a, b) => Number(b.active) - Number(a.active) || a.name.localeCompare(b.name));
}

const joined = (...parts: string[]): string => parts.filter(Boolean).join(": ");

function AdminTable({ rows, empty }: { rows: Listed[]; empty: string }): Html {
  const seesAccounts = useVisit().mayOpen("/staff/admins/:id");
  return (
    <Table
      rows={rows}
      empty={empty}
      columns={[
        {
          label: common.name,
          kind: "main",
          cell: ({ aid, name, active }) => (
            <>
              <MaybeLink to={seesAccounts && `/staff/admins/${aid}`}>{name}</MaybeLink>{" "}
              {!active && <Badge>{admins.deactivatedBadge}</Badge>}
            </>
          ),
        },
        { label: common.steamId, cell: ({ row }) => row.authid },
        seesAccounts && {
          label: rights.web,
          cell: (admin) => joined(admin.webGroup, permissionSummary(admin.permissions)),
        },
        { label: rights.game, cell: (admin) => joined(admin.gameGroup, admin.flags) },
        { label: rights.immunity, kind: "tight", cell: ({ immunity }) => immunity },
        seesAccounts && {
          label: admins.lastVisit,
          kind: "tight",
          cell: ({ row }) => (row.lastvisit ? <Time at={row.lastvisit} /> : null),
        },
      ]}
    />
  );
}

export const adminsPage: Handler = async (visit) => {
  const search = visit.query.get("search")?.trim() ?? "";
  const rows = (await listed(visit)).filter(
    ({ name, email, steamId, webGroup, gameGroup }) =>
      steamId === toSteam2(search) ||
      [name, email, steamId, webGroup, gameGroup].some((text) => text?.toLowerCase().includes(search.toLowerCase())),
  );
  return render(
    visit,
    {
      title: words.menu.admins,
      actions: visit.may("addAdmins") && (
        <Link to="/staff/admins/new" button="primary">
          {admins.add}
        </Link>
      ),
    },
    <Card>
      <form class="inline" role="search" action={visit.url("/staff/admins")}>
        <Field type="search" name="search" label={admins.find} value={search} />
        <button class="button quiet">{common.search}</button>
      </form>
      <AdminTable rows={rows} empty={admins.empty} />
    </Card>,
  );
};

export const serverAdminsPage: Handler = async (visit) => {
  const server = await requireServerNumbered(visit.db, visit.id);
  const linked = await adminsOfServer(visit.db, server.sid);
  const rows = (await listed(visit)).filter(({ aid, active }) => active && linked.includes(aid));
  return render(
    visit,
    { title: words.servers.adminsOf(addressOf(server)) },
    <Card>
      <AdminTable rows={rows} empty={words.servers.noAdmins} />
    </Card>,
  );
};
