import { z } from "zod";
import type { Database } from "../../../db/database.ts";
import { addGroup, changeGroup, listGroups, removeGroup, type Group } from "../../../network/groups.ts";
import { field, form } from "../../core/form.ts";
import { found, type Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Field, TextArea } from "../../ui/fields.tsx";
import { FlagBoxes, gameRights, ImmunityField } from "../admins/rights-fields.tsx";
import { action, editedId, linesOf } from "../forms.tsx";
import { rowPage } from "../row-page.tsx";
import { tellOfRights } from "../telling.ts";

const { groups, common } = words;
const list = "/staff/groups";

async function stored(db: Database, id: number | undefined): Promise<Group | undefined> {
  return id === undefined ? undefined : found((await listGroups(db)).find((group) => group.id === id));
}

export const page: Handler = async (visit) => {
  const group = await stored(visit.db, editedId(visit));
  return rowPage(
    visit,
    {
      title: group?.name ?? groups.game.add,
      base: `${list}/game`,
      list,
      subject: "Groups",
      removeHint: groups.removeHint,
    },
    <>
      <div class="fields">
        <Field name="name" label={common.name} value={group?.name} required />
        <ImmunityField immunity={group?.immunity} />
      </div>
      <FlagBoxes flags={group?.flags} />
      <div class="fields">
        <TextArea name="allow" label={groups.allow} hint={groups.commandsHint} value={group?.allow.join("\n")} />
        <TextArea name="deny" label={groups.deny} value={group?.deny.join("\n")} />
      </div>
    </>,
  );
};

const commands = field.optional(10_000).transform(linesOf);
const without = (all: string[], others: string[]): string[] => all.filter((command) => !others.includes(command));

export const save = form({
  schema: z.object({ name: field.text(120), ...gameRights, allow: commands, deny: commands }),
  page,
  async apply(change, fields, visit) {
    const old = await stored(change.db, editedId(visit));
    if (!old) await addGroup(change, fields);
    else {
      // One that stands in both boxes is passed on in both, and refused.
      const allow = without(fields.allow, without(old.allow, fields.deny));
      const unset = without([...old.allow, ...old.deny], [...fields.allow, ...fields.deny]);
      await changeGroup(change, old.id, { ...fields, allow, unset });
    }
    return { to: list, notice: common.saved, after: () => tellOfRights(visit) };
  },
});

export const remove = action(page, async (change, visit) => {
  await removeGroup(change, visit.id);
  return { to: list, notice: common.removed, after: () => tellOfRights(visit) };
});
