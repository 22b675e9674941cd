import type { Database } from "../../../db/database.ts";
import { holdingsOf, isActive, type AdminRow } from "../../../network/accounts.ts";
import type { AdminFields } from "../../../network/admin-changes.ts";
import { listAdmins, requireAdmin } from "../../../network/admins.ts";
import { decodeField } from "../../../network/entities.ts";
import { describeFlags, flagLetters } from "../../../network/flags.ts";
import { mayManage } from "../../../network/grants.ts";
import { findGroup, listGroups } from "../../../network/groups.ts";
import { withHeldRights } from "../../../network/held-rights.ts";
import { permissionsIn } from "../../../network/permissions.ts";
import { isOwner } from "../../../network/rights.ts";
import { everyServer, serverGroupNames } from "../../../network/server-groups.ts";
import { listServers } from "../../../network/servers.ts";
import { listWebGroups } from "../../../network/web-groups.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Checkboxes, Field, Form, Select, type Options } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Facts } from "../../ui/parts.tsx";
import { Action, Deletion, Secret, Submit } from "../parts.tsx";
import { FlagBoxes, ImmunityField, LimitField, PermissionBoxes, permissionSummary } from "./rights-fields.tsx";

const { admins, rights, common } = words;

/** A stored admin, in the terms of the form. */
export async function fieldsOf(db: Database, row: AdminRow): Promise<AdminFields> {
  const [{ name, steamId, servers, serverGroups }] = await listAdmins(db, row.aid);
  const group = row.srv_group ? await findGroup(db, row.srv_group) : undefined;
  return {
    name,
    steamId,
    email: decodeField(row.email),
    webGroup: row.gid > 0 ? row.gid : null,
    permissions: permissionsIn(row.extraflags),
    longestBan: row.longest_ban || null,
    group: decodeField(group?.name ?? ""),
    flags: [...flagLetters(row.srv_flags ?? "")].join(),
    immunity: row.immunity,
    servers: servers.map(String),
    serverGroups,
  };
}

type Choices = Record<"webGroups" | "gameGroups" | "serverGroups" | "servers", Options>;

async function choicesIn(db: Database): Promise<Choices> {
  return {
    webGroups: [[0, common.none], ...(await listWebGroups(db)).map(({ id, name }) => [id, name] as const)],
    gameGroups: [["", common.none], ...(await listGroups(db)).map(({ name }) => [name, name] as const)],
    serverGroups: [...new Set([everyServer, ...(await serverGroupNames(db)).values()])].map((name) => [name, name]),
    servers: (await listServers(db)).map(({ id, address }) => [String(id), address]),
  };
}

function AdminForm({ row, fields, choices }: { row?: AdminRow; fields: AdminFields; choices: Choices }): Html {
  const visit = useVisit();
  const setsPassword = !row || (visit.may("owner") && row.aid !== visit.account?.aid);
  return (
    <Form action={`/staff/admins/${row?.aid ?? "new"}`}>
      <Card title={admins.who}>
        <div class="fields">
          <Field name="name" label={common.name} value={fields.name} autocomplete="off" required />
          <Field name="steamId" label={common.steamId} value={fields.steamId} autocomplete="off" required={!row} />
          <Field type="email" name="email" label={common.email} value={fields.email} autocomplete="off" />
          {setsPassword && (
            <Field
              type="password"
              name="password"
              label={admins.password}
              hint={row ? admins.newPasswordHint : admins.passwordHint}
              autocomplete="new-password"
            />
          )}
        </div>
      </Card>
      <Card title={rights.web}>
        <div class="fields">
          <Select
            name="webGroup"
            label={admins.webGroup}
            hint={admins.addsToGroup}
            options={choices.webGroups}
            value={fields.webGroup}
          />
          <LimitField seconds={fields.longestBan} />
        </div>
        <PermissionBoxes held={fields.permissions} />
      </Card>
      <Card title={rights.game}>
        <div class="fields">
          <Select
            name="group"
            label={admins.gameGroup}
            hint={admins.addsToGroup}
            options={choices.gameGroups}
            value={fields.group}
          />
          <ImmunityField immunity={fields.immunity} />
          <Secret
            name="gamePassword"
            label={admins.gamePassword}
            hint={admins.gamePasswordHint}
            isSet={Boolean(row?.srv_password)}
          />
        </div>
        <FlagBoxes flags={fields.flags} />
        <Checkboxes
          name="serverGroups"
          label={admins.serverGroups}
          options={choices.serverGroups}
          checked={fields.serverGroups}
        />
        {choices.servers.length > 0 && (
          <Checkboxes name="servers" label={admins.servers} options={choices.servers} checked={fields.servers} />
        )}
      </Card>
      <Submit label={row ? common.save : admins.add} cancel="/staff/admins" />
    </Form>
  );
}

export const newAdminPage: Handler = async (visit) =>
  render(
    visit,
    { title: admins.add, lead: !visit.may("owner") && rights.onlyYours },
    <AdminForm fields={{ serverGroups: [everyServer] }} choices={await choicesIn(visit.db)} />,
  );

export const adminPage: Handler = async (visit) => {
  const { db, id } = visit;
  const path = `/staff/admins/${id}`;
  const row = await withHeldRights(db, await requireAdmin(db, id));
  const holdings = await holdingsOf(db, row);
  const fields = await fieldsOf(db, row);
  const isJunior = mayManage(visit.account!, holdings);
  const active = isActive(row);
  const lead = !active ? (
    <Badge>{admins.deactivatedBadge}</Badge>
  ) : (
    !isJunior && visit.may("editAdmins") && admins.senior
  );
  return render(
    visit,
    { title: fields.name!, lead },
    <>
      {active && isJunior && visit.may("editAdmins") ? (
        <AdminForm row={row} fields={fields} choices={await choicesIn(db)} />
      ) : (
        <Card>
          <Facts
            facts={[
              [common.steamId, fields.steamId],
              [common.email, fields.email],
              [rights.web, permissionSummary(holdings.permissions) || common.none],
              [admins.gameGroup, fields.group],
              [rights.flags, describeFlags(holdings.flags) || common.none],
              [rights.immunity, holdings.immunity],
            ]}
          />
        </Card>
      )}
      {isJunior && visit.may("deleteAdmins") && id !== visit.account!.aid && (
        <Card title={admins.leaving}>
          <p class="muted">{active ? admins.deactivateHint : admins.reactivateHint}</p>
          <Action action={`${path}/${active ? "deactivate" : "reactivate"}`}>
            {active ? admins.deactivate : admins.reactivate}
          </Action>
          {!isOwner(holdings) && <Deletion action={`${path}/delete`} hint={admins.removeHint} />}
        </Card>
      )}
    </>,
  );
};
