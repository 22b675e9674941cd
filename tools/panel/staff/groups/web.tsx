import { z } from "zod";
import { addWebGroup, changeWebGroup, removeWebGroup, requireWebGroup } from "../../../network/web-groups.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Field } from "../../ui/fields.tsx";
import { LimitField, PermissionBoxes, webRights } from "../admins/rights-fields.tsx";
import { action, editedId } from "../forms.tsx";
import { rowPage } from "../row-page.tsx";

const { groups, common } = words;
const list = "/staff/groups";

export const page: Handler = async (visit) => {
  const id = editedId(visit);
  const group = id === undefined ? undefined : await requireWebGroup(visit.db, id);
  return rowPage(
    visit,
    {
      title: group?.name ?? groups.web.add,
      base: `${list}/web`,
      list,
      subject: "Groups",
      removeHint: groups.removeHint,
    },
    <>
      <div class="fields">
        <Field name="name" label={common.name} value={group?.name} required />
        <LimitField seconds={group?.longestBan} />
      </div>
      <PermissionBoxes held={group?.permissions} />
    </>,
  );
};

export const save = form({
  schema: z.object({ name: field.text(128), ...webRights }),
  page,
  async apply(change, fields, visit) {
    const id = editedId(visit);
    await (id === undefined ? addWebGroup(change, fields) : changeWebGroup(change, id, fields));
    return { to: list, notice: common.saved };
  },
});

export const remove = action(page, async (change, { id }) => {
  await removeWebGroup(change, id);
  return { to: list, notice: common.removed };
});
