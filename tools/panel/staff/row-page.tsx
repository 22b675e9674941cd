import type { Child } from "hono/jsx";
import type { Permission } from "../../network/permissions.ts";
import type { Visit } from "../core/visit.ts";
import { words } from "../text/staff/index.ts";
import { Form } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card } from "../ui/parts.tsx";
import { editedId } from "./forms.tsx";
import { Deletion, Submit } from "./parts.tsx";

interface RowPage {
  title: string;
  lead?: Child;
  /** Under which `/new`, `/:id` and `/:id/delete` lie. */
  base: string;
  /** The list to go back to, if that is not `base`. */
  list?: string;
  subject: "Groups" | "Servers" | "Mods";
  removeHint: string;
  upload?: boolean;
}

/** The page that adds, edits or deletes one row. Those who may not edit see the values, and no way to save. */
export function rowPage(visit: Visit, page: RowPage, controls: Child): Response | Promise<Response> {
  const { title, lead, base, list = base, subject, removeHint, upload } = page;
  const id = editedId(visit);
  const may = (verb: "add" | "edit" | "delete"): boolean => visit.may(`${verb}${subject}` satisfies Permission);
  const maySave = may(id === undefined ? "add" : "edit");
  return render(
    visit,
    { title, lead },
    <Card>
      <Form action={`${base}/${id ?? "new"}`} upload={upload}>
        <fieldset class="stack" disabled={!maySave}>
          {controls}
        </fieldset>
        {maySave && <Submit label={id === undefined ? words.common.add : words.common.save} cancel={list} />}
      </Form>
      {id !== undefined && may("delete") && <Deletion action={`${base}/${id}/delete`} hint={removeHint} />}
    </Card>,
  );
}
