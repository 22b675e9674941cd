import { z } from "zod";
import {
  everyServer,
  removeServerGroup,
  requireServerGroupNumbered,
  saveServerGroup,
} from "../../../network/server-groups.ts";
import { listServers } from "../../../network/servers.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Checkboxes, Field } from "../../ui/fields.tsx";
import { action, editedId, rowNumber } from "../forms.tsx";
import { rowPage } from "../row-page.tsx";
import { tellOfRights } from "../telling.ts";

const { groups, common } = words;
const list = "/staff/groups";

export const page: Handler = async (visit) => {
  const id = editedId(visit);
  const group = id === undefined ? undefined : await requireServerGroupNumbered(visit.db, id);
  const options = (await listServers(visit.db)).map((server) => [server.id, server.address] as const);
  return rowPage(
    visit,
    {
      title: group?.name ?? groups.server.add,
      base: `${list}/server`,
      list,
      subject: "Groups",
      removeHint: groups.removeHint,
    },
    <>
      <Field name="name" label={common.name} hint={groups.everyServer(everyServer)} value={group?.name} required />
      <Checkboxes name="servers" label={words.servers.title} options={options} checked={group?.servers} />
    </>,
  );
};

export const save = form({
  schema: z.object({ name: field.text(128), servers: field.list(rowNumber) }),
  page,
  async apply(change, fields, visit) {
    await saveServerGroup(change, editedId(visit), fields);
    return { to: list, notice: common.saved, after: () => tellOfRights(visit) };
  },
});

export const remove = action(page, async (change, visit) => {
  await removeServerGroup(change, visit.id);
  return { to: list, notice: common.removed, after: () => tellOfRights(visit) };
});
