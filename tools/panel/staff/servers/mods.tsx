import { z } from "zod";
import { listMods, removeMod, requireMod, saveMod } from "../../../network/mods.ts";
import { PictureStore } from "../../../network/pictures.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Field } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Link, Table } from "../../ui/parts.tsx";
import { action, editedId } from "../forms.tsx";
import { rowPage } from "../row-page.tsx";
import { PictureField } from "./pictures.tsx";

const { mods, common } = words;
const base = "/staff/mods";

export const modsPage: Handler = async (visit) => {
  const icons = await new PictureStore(visit.panel.dataFolder, "games").names();
  return render(
    visit,
    {
      title: words.menu.mods,
      actions: visit.may("addMods") && (
        <Link to={`${base}/new`} button="primary">
          {mods.add}
        </Link>
      ),
    },
    <Card>
      <Table
        rows={await listMods(visit.db)}
        empty={mods.empty}
        columns={[
          {
            label: common.name,
            kind: "main",
            cell: ({ id, name, icon }) => (
              <>
                {icons.includes(icon) && <img class="mod-icon" src={visit.url(`/images/games/${icon}`)} alt="" />}
                <Link to={`${base}/${id}`}>{name}</Link>
              </>
            ),
          },
          { label: mods.folder, cell: ({ folder }) => <code>{folder}</code> },
          { label: mods.universe, kind: "tight", cell: ({ universe }) => universe },
          { label: common.enabled, kind: "tight", cell: ({ enabled }) => (enabled ? common.yes : common.no) },
        ]}
      />
    </Card>,
  );
};

export const page: Handler = async (visit) => {
  const id = editedId(visit);
  const mod = id === undefined ? undefined : await requireMod(visit.db, id);
  return rowPage(
    visit,
    { title: mod?.name ?? mods.add, base, subject: "Mods", removeHint: mods.removeHint, upload: true },
    <>
      <div class="fields">
        <Field name="name" label={common.name} value={mod?.name} required />
        <Field name="folder" label={mods.folder} value={mod?.folder} required />
        <Field
          type="number"
          name="universe"
          label={mods.universe}
          hint={mods.universeHint}
          value={mod?.universe ?? 0}
          required
        />
      </div>
      <PictureField label={mods.icon} />
      <Checkbox name="enabled" label={common.enabled} checked={mod?.enabled ?? true} />
    </>,
  );
};

export const save = form({
  schema: z.object({
    name: field.text(128),
    folder: field.text(64),
    universe: field.whole(0, 9),
    enabled: field.checkbox,
  }),
  page,
  async apply(change, fields, visit) {
    const store = (icon?: string): Promise<void> => saveMod(change, editedId(visit), { ...fields, icon });
    const file = visit.body.upload;
    await (file ? new PictureStore(visit.panel.dataFolder, "games").keep(file, store) : store());
    return { to: base, notice: common.saved };
  },
});

export const remove = action(page, async (change, { id }) => {
  await removeMod(change, id);
  return { to: base, notice: common.removed };
});
