import { z } from "zod";
import { describeFlags, flagLetters } from "../../../network/flags.ts";
import { mayOverride } from "../../../network/grants.ts";
import { listOverrides, removeOverride, setOverride } from "../../../network/overrides.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Field, Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Table } from "../../ui/parts.tsx";
import { action } from "../forms.tsx";
import { Action, Submit } from "../parts.tsx";
import { tellOfRights } from "../telling.ts";
import { FlagBoxes, gameRights } from "./rights-fields.tsx";

const { overrides, rights, common } = words;
const path = "/staff/overrides";

export const overridesPage: Handler = async (visit) => {
  const mayChange = mayOverride(visit.account!);
  return render(
    visit,
    { title: words.menu.overrides, lead: overrides.lead },
    <>
      <Card>
        <Table
          rows={await listOverrides(visit.db)}
          empty={overrides.empty}
          columns={[
            { label: overrides.command, kind: "main", cell: ({ command }) => <code>{command}</code> },
            { label: rights.flags, cell: ({ flags }) => describeFlags(flagLetters(flags)) || overrides.everyone },
            mayChange && {
              label: common.actions,
              kind: "tight",
              cell: ({ id }) => (
                <Action action={`${path}/${id}/delete`} look="quiet small">
                  {common.remove}
                </Action>
              ),
            },
          ]}
        />
      </Card>
      <Card title={overrides.set}>
        {mayChange ? (
          <Form action={path}>
            <Field name="command" label={overrides.command} hint={overrides.commandHint} required />
            <FlagBoxes hint={overrides.flagsHint} />
            <Submit />
          </Form>
        ) : (
          <p class="muted">{overrides.needsRoot}</p>
        )}
      </Card>
    </>,
  );
};

export const save = form({
  schema: z.object({ command: field.text(33), flags: gameRights.flags }),
  page: overridesPage,
  async apply(change, { command, flags }, visit) {
    await setOverride(change, command, flags);
    return { to: path, notice: common.saved, after: () => tellOfRights(visit) };
  },
});

export const remove = action(overridesPage, async (change, visit) => {
  await removeOverride(change, visit.id);
  return { to: path, notice: common.removed, after: () => tellOfRights(visit) };
});
