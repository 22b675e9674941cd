import { z } from "zod";
import { listMods } from "../../../network/mods.ts";
import { everyServer, serverGroupNames } from "../../../network/server-groups.ts";
import { addServer, changeServer, listServers, removeServer, requireServerNumbered } from "../../../network/servers.ts";
import { field, form } from "../../core/form.ts";
import { found, type Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Checkboxes, Field, Select } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Link, Table } from "../../ui/parts.tsx";
import { action, cleared, editedId, secretFrom } from "../forms.tsx";
import { Secret } from "../parts.tsx";
import { rowPage } from "../row-page.tsx";
import { tellOfRights } from "../telling.ts";

const { servers, common } = words;
const base = "/staff/servers";

export const serversPage: Handler = async (visit) => {
  const actions = visit.may("addServers") && (
    <>
      <Link to={`${base}/new`} button="primary">
        {servers.add}
      </Link>
      <Link to="/staff/maps" button="quiet">
        {words.maps.title}
      </Link>
    </>
  );
  return render(
    visit,
    { title: servers.title, actions },
    <Card>
      <Table
        rows={await listServers(visit.db)}
        empty={servers.empty}
        columns={[
          {
            label: common.address,
            kind: "main",
            cell: ({ id, address }) => <Link to={`${base}/${id}`}>{address}</Link>,
          },
          { label: servers.number, kind: "tight", cell: ({ id }) => id },
          { label: servers.mod, cell: ({ game }) => game },
          { label: servers.groups, cell: ({ groups }) => groups.join(", ") },
          {
            label: common.state,
            cell: ({ enabled, hasRconPassword }) =>
              !enabled ? (
                <Badge>{servers.disabled}</Badge>
              ) : hasRconPassword ? (
                <Badge tone="good">{common.enabled}</Badge>
              ) : (
                <Badge tone="warn">{servers.noRcon}</Badge>
              ),
          },
          {
            label: common.actions,
            kind: "tight",
            cell: ({ id, hasRconPassword }) => (
              <div class="actions">
                <Link to={`${base}/${id}/admins`} button="quiet" small>
                  {servers.admins}
                </Link>
                {hasRconPassword && (
                  <Link to={`${base}/${id}/players`} button="quiet" small>
                    {words.players.open}
                  </Link>
                )}
              </div>
            ),
          },
        ]}
      />
    </Card>,
  );
};

export const page: Handler = async (visit) => {
  const { db } = visit;
  const id = editedId(visit);
  const server = id === undefined ? undefined : found((await listServers(db, id)).at(0));
  const mods = (await listMods(db)).filter(({ enabled, folder }) => enabled || folder === server?.game);
  const groups = [...(await serverGroupNames(db)).values()].filter((name) => name !== everyServer);
  return rowPage(
    visit,
    { title: server?.address ?? servers.add, base, subject: "Servers", removeHint: servers.removeHint },
    <>
      <div class="fields">
        <Field
          name="address"
          label={common.address}
          hint={servers.addressHint}
          value={server?.address}
          autocomplete="off"
          required
        />
        <Select
          name="game"
          label={servers.mod}
          options={mods.map(({ folder, name }) => [folder, name])}
          value={server?.game ?? "left4dead2"}
        />
        <Secret
          name="rconPassword"
          label={servers.rcon}
          hint={servers.rconHint}
          isSet={server?.hasRconPassword ?? false}
        />
      </div>
      {groups.length > 0 && (
        <Checkboxes
          name="groups"
          label={servers.groups}
          options={groups.map((name) => [name, name])}
          checked={server?.groups}
        />
      )}
      <Checkbox name="enabled" label={common.enabled} checked={server?.enabled ?? true} />
    </>,
  );
};

export const save = form({
  schema: z.object({
    address: field.text(80),
    game: field.text(64),
    rconPassword: field.password,
    clear: cleared,
    groups: field.list(field.text(128)),
    enabled: field.checkbox,
  }),
  page,
  async apply(change, values, visit) {
    const { address, game, groups, enabled } = values;
    const fields = { address, game, groups, enabled, rconPassword: secretFrom(values, "rconPassword") };
    const id = editedId(visit);
    const [server] = await (id === undefined ? addServer(change, fields) : changeServer(change, String(id), fields));
    const row = await requireServerNumbered(change.db, server.id);
    return {
      to: base,
      notice: id === undefined ? servers.added(server.id) : common.saved,
      after: () => tellOfRights(visit, [row]),
    };
  },
});

export const remove = action(page, async (change, visit) => {
  const row = await requireServerNumbered(change.db, visit.id);
  await removeServer(change, String(row.sid));
  return { to: base, notice: common.removed, after: () => tellOfRights(visit, [row]) };
});
