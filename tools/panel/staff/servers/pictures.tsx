import { z } from "zod";
import { pictureBytes, PictureStore, type Album } from "../../../network/pictures.ts";
import { field, FieldError, form } from "../../core/form.ts";
import { megabyte } from "../../core/panel.ts";
import { found, type Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import type { Html } from "../../ui/context.ts";
import { Field, Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Table } from "../../ui/parts.tsx";
import { Submit } from "../parts.tsx";

const { maps, common } = words;
const path = "/staff/maps";

export function picture(album: Album): Handler {
  return async (visit) => {
    const { type, content } = found(await new PictureStore(visit.panel.dataFolder, album).read(visit.param("name")));
    return visit.context.body(new Uint8Array(content), 200, {
      "content-type": type,
      "cache-control": "public, max-age=600",
    });
  };
}

export function PictureField({ label, required }: { label: string; required?: boolean }): Html {
  return (
    <Field
      type="file"
      name="picture"
      label={label}
      hint={words.mods.pictureHint(pictureBytes / megabyte)}
      accept=".jpg,.jpeg,.png,.gif"
      required={required}
    />
  );
}

export const mapsPage: Handler = async (visit) =>
  render(
    visit,
    { title: maps.title },
    <div class="columns">
      <Card>
        <Form action={path} upload>
          <Field name="map" label={maps.map} hint={maps.mapHint} required />
          <PictureField label={maps.picture} required />
          <Submit label={maps.upload} />
        </Form>
      </Card>
      <Card>
        <Table
          rows={await new PictureStore(visit.panel.dataFolder, "maps").names()}
          empty={maps.empty}
          columns={[
            {
              label: maps.picture,
              kind: "main",
              cell: (name) => <a href={visit.url(`/images/maps/${name}`)}>{name}</a>,
            },
            {
              label: common.actions,
              kind: "tight",
              cell: (name) => (
                <Form action={`${path}/delete`} inline>
                  <button class="button quiet small" name="name" value={name}>
                    {common.remove}
                  </button>
                </Form>
              ),
            },
          ]}
        />
      </Card>
    </div>,
  );

export const saveMap = form({
  schema: z.object({ map: field.text(100) }),
  page: mapsPage,
  async apply({ audit }, { map }, { body, panel }) {
    if (!body.upload) throw new FieldError("picture", common.chooseFile);
    const record = (name: string): Promise<void> => audit("Map Image Uploaded", `The picture ${name} was stored.`);
    await new PictureStore(panel.dataFolder, "maps").keep(body.upload, record, map);
    return { to: path, notice: common.saved };
  },
});

export const removeMap = form({
  schema: z.object({ name: field.text(140) }),
  page: mapsPage,
  async apply({ audit }, { name }, { panel }) {
    const store = new PictureStore(panel.dataFolder, "maps");
    found(await store.names().then((names) => names.find((each) => each === name)));
    await audit("Map Image Deleted", `The picture ${name} was deleted.`);
    return { to: path, notice: common.removed, after: () => store.remove(name) };
  },
});
