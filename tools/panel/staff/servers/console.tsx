import type { Child } from "hono/jsx";
import { z } from "zod";
import { withRcon } from "../../../live/rcon.ts";
import { recordCommand, requireConsole, withoutPasswords } from "../../../network/console.ts";
import { consoleServers } from "../../../network/rights.ts";
import { addressOf, requireServerNumbered, serverRows } from "../../../network/servers.ts";
import { field, submission } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { Field, Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Link, Table } from "../../ui/parts.tsx";

const { console: text, servers, common } = words;

export const consolesPage: Handler = async (visit) => {
  const mine = await consoleServers(visit.db, visit.account);
  return render(
    visit,
    { title: words.menu.console },
    <Card>
      <Table
        rows={(await serverRows(visit.db)).filter(({ sid }) => mine.includes(sid))}
        empty={text.empty}
        columns={[
          {
            label: common.address,
            kind: "main",
            cell: (server) => <Link to={`/staff/console/${server.sid}`}>{addressOf(server)}</Link>,
          },
          { label: servers.mod, cell: ({ modfolder }) => modfolder },
        ]}
      />
    </Card>,
  );
};

async function show(visit: Visit, reply?: Child): Promise<Response> {
  const server = await requireServerNumbered(visit.db, visit.id);
  await requireConsole(visit, server);
  return render(
    visit,
    { title: text.title(addressOf(server)), lead: text.lead },
    <Card>
      <Form action={visit.path}>
        <Field name="command" label={text.command} autocomplete="off" required />
        <button class="button">{text.run}</button>
      </Form>
      {reply}
    </Card>,
  );
}

export const consolePage: Handler = (visit) => show(visit);

export const run = submission({
  schema: z.object({ command: field.text(4000) }),
  page: consolePage,
  async handle({ command }, visit) {
    const server = await requireServerNumbered(visit.db, visit.id);
    const line = await visit.change((change) => recordCommand(change, server, [command]));
    const reply = await withRcon(server, visit.panel.serverSeconds, (rcon) => rcon.run(line)).catch(
      (error: Error) => error,
    );
    if (reply instanceof Error)
      return show(
        visit,
        <p class="flash warning" role="status">
          {text.unanswered(reply.message)}
        </p>,
      );
    return show(
      visit,
      <pre>{`] ${withoutPasswords(line, server)}\n${withoutPasswords(reply, server).trimEnd() || text.silent}`}</pre>,
    );
  },
});
