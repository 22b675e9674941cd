import { packageVersion } from "../../../lib/support/package-root.ts";
import { countRows } from "../../db/bulk.ts";
import { listAppeals } from "../../network/appeals.ts";
import { DemoStore } from "../../network/demo-store.ts";
import { listReports } from "../../network/reports.ts";
import { addressOf, serverRows } from "../../network/servers.ts";
import type { Handler } from "../core/route.ts";
import { words } from "../text/staff/index.ts";
import { render } from "../ui/layout.tsx";
import { Card, Facts, Link } from "../ui/parts.tsx";
import { appealTable } from "./queues/appeals.tsx";
import { reportTable } from "./queues/reports.tsx";
import { AddLinks } from "./slots.tsx";

const { overview, menu, queues } = words;
const newest = { open: true, limit: 5 };

export const overviewPage: Handler = async (visit) => {
  const { db } = visit;
  const appeals = visit.may("appeals") && (await appealTable(visit, await listAppeals(db, newest), queues.empty));
  const reports = visit.may("reports") && (await reportTable(visit, await listReports(db, newest), queues.empty));
  const servers = await serverRows(db);
  const listable = servers.filter(({ enabled, rcon }) => enabled && rcon);
  const [{ admins }] = await db.table("admins").where("aid", ">", 0).whereNot("enabled", 0).count({ admins: "*" });
  const waiting = await countRows(db, "typepawn_outbox");
  const demoBytes = await new DemoStore(visit.panel.dataFolder).usedBytes();
  return render(
    visit,
    { title: overview.title, actions: <AddLinks tables={["bans", "comms"]} /> },
    <>
      {appeals && (
        <Card title={menu.appeals} actions={<Link to="/staff/appeals">{overview.all}</Link>}>
          {appeals.content}
        </Card>
      )}
      {reports && (
        <Card title={menu.reports} actions={<Link to="/staff/reports">{overview.all}</Link>}>
          {reports.content}
        </Card>
      )}
      <div class="columns">
        {listable.length > 0 && (
          <Card title={overview.live}>
            <div class="actions">
              {listable.map((server) => (
                <Link to={`/staff/servers/${server.sid}/players`} button="quiet">
                  {addressOf(server)}
                </Link>
              ))}
            </div>
          </Card>
        )}
        <Card title={overview.totals}>
          <Facts
            facts={[
              [menu.admins, Number(admins)],
              [words.servers.title, servers.length],
              [overview.demos, overview.megabytes(demoBytes)],
              [overview.waiting, waiting],
              [overview.version, packageVersion()],
            ]}
          />
        </Card>
      </div>
    </>,
  );
};
